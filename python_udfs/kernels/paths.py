"""Many possible futures of the states around one scenario. Arrays are (state, age), with both sexes together.

Each path disturbs the scenario's fertility, mortality and net migration by series that start at zero, and follows the
people whom that adds or takes away. So it needs only the scenario's population, and serves official variants too.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.cohorts import one_year_older
from python_udfs.project import read_seed

PATHS = 500
DIRECTIONS = 16
_SEED = 1962

# Death rates have fallen by about so much a year. It decides only how many deaths there are to disturb.
_YEARLY_FALL_OF_MORTALITY = 0.015


class Patterns(NamedTuple):
    fertility: Floats
    mortality: Floats
    migrants: Floats  # each age's share
    exposure: Floats | float = 1.0  # of each state to a shock of migration, against Austria's


def deviations(people: Mapping[int, Floats], patterns: Patterns) -> Iterator[tuple[int, Floats]]:
    """For each year but the first: the people whom each path has beyond `people`, as (path, state, age)."""
    random, (first, *later) = np.random.default_rng(_SEED), sorted(people)
    shared, single = (PATHS, 1), (PATHS, len(people[first]))
    shocks = zip(
        _series(random, "fertility", shared),
        _series(random, "mortality", shared),
        _series(random, "migration_of_all_states", shared),
        _series(random, "migration_of_one_state", single),
        strict=True,
    )
    start, extra = people[first], np.zeros((PATHS, *people[first].shape))
    for year, (fertility, mortality, everywhere, here) in zip(later, shocks, strict=False):
        end, rates = people[year], patterns.mortality * (1 - _YEARLY_FALL_OF_MORTALITY) ** (year - first)
        mothers = (extra * patterns.fertility).sum(axis=2) / (start * patterns.fertility).sum(axis=1)
        extra = one_year_older(extra * np.exp(-rates) - mortality[..., None] * (start * rates * np.exp(-rates)))
        extra[..., 0] = end[:, 0] * (fertility + mothers)
        extra += ((everywhere + here) * patterns.exposure * start.sum(axis=1))[..., None] * patterns.migrants
        start = end
        yield year, extra


def _series(random: np.random.Generator, name: str, shape: tuple[int, int]) -> Iterator[Floats]:
    """A sum of AR(1) series: in the logarithm of a rate, or in migrants per resident."""
    parts = read_seed("path_shocks").set_index("series").loc[[name]].to_numpy()
    persistence, deviation = parts.T[..., None, None]
    values = np.zeros((len(parts), *shape))
    while True:
        shocks = random.standard_normal(values.shape)
        # So few paths would miss the wanted spread by some per cent.
        values = persistence * values + deviation * (shocks - shocks.mean(axis=1, keepdims=True)) / shocks.std()
        yield values.sum(axis=0)


def main_directions(extra: Floats, people: Floats) -> Floats:
    """A few deviations (direction, state, age) whose squares add up like the paths' variance, for any sum of cells."""
    scale = np.sqrt(people + 1).ravel()
    table = extra.reshape(len(extra), -1) / scale
    # A power iteration on the first paths finds the space in which nearly all of the variance lies.
    basis = np.linalg.qr(table @ (table.T @ (table @ table[: DIRECTIONS + 8].T)))[0]
    few = basis.T @ table
    largest = np.linalg.eigh(few @ few.T)[1][:, -DIRECTIONS:]
    directions: Floats = largest.T @ few * scale / np.sqrt(len(extra))
    return directions.reshape(DIRECTIONS, *people.shape)
