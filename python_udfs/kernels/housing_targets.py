"""The dwellings that give places the people whom they aim at."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.housing import Estate, with_estate, with_estates

_PRECISION = 0.01  # people
_MOST_ROUNDS, _SWEEPS = 12, 200


class Target(NamedTuple):
    estate: int  # the key of the place's estate
    year: int
    residents: float
    sizes: Mapping[int, float]  # the people of a dwelling, in each year that builds for it


class Found(NamedTuple):
    """By target."""

    yearly_dwellings: Floats
    residents: Floats
    misses: Floats  # people too few, or too many where something is built


def meet_targets(
    years: dict[int, Floats], estates: Mapping[int, Estate], targets: Sequence[Target], mobility: Floats
) -> Found:
    """All are solved together, since estates draw from one another. `years` are without any estate."""
    years = {year: cells for year, cells in years.items() if year <= max(target.year for target in targets)}
    wanted = np.array([target.residents for target in targets])

    def residents(people: Mapping[int, Floats]) -> Floats:
        return np.array([people[target.year][estates[target.estate].lies_in].sum() for target in targets])

    def outcome(dwellings: Floats) -> Found:
        newcomers = {key: dict(estate.newcomers) for key, estate in estates.items()}
        for target, yearly in zip(targets, dwellings, strict=True):
            for year, size in target.sizes.items():
                newcomers[target.estate][year] = newcomers[target.estate].get(year, 0) + yearly * size
        built = [estate._replace(newcomers=newcomers[key]) for key, estate in estates.items()]
        reached = residents(with_estates(years, built, mobility))
        return Found(dwellings, reached, np.where(dwellings > 0, abs(wanted - reached), (wanted - reached).clip(0)))

    # People are nearly linear in the dwellings, so the effects of one a year serve in every round.
    trials = (with_estate(years, estates[each.estate]._replace(newcomers=each.sizes), mobility) for each in targets)
    effects = np.column_stack([residents(trial) - residents(years) for trial in trials])
    found = outcome(np.zeros(len(targets)))
    for _ in range(_MOST_ROUNDS):
        if found.misses.max() < _PRECISION:
            break
        lacking = wanted - found.residents + effects @ found.yearly_dwellings
        found = outcome(_least_dwellings(effects, lacking, found.yearly_dwellings))
    return found


def _least_dwellings(effects: Floats, lacking: Floats, start: Floats) -> Floats:
    """Projected Gauss-Seidel: each target in turn builds what it still lacks, and none pulls anything down."""
    dwellings = start.copy()
    for _ in range(_SWEEPS):
        for at in np.flatnonzero(effects.diagonal() > 0):
            dwellings[at] = max(dwellings[at] + (lacking[at] - effects[at] @ dwellings) / effects[at, at], 0)
    return dwellings
