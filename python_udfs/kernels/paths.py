"""Many possible futures of the states around one scenario. Arrays are (state, age), with both sexes together.

Each path disturbs the scenario's fertility, mortality and net migration by series that start at zero, and follows the
people whom that adds or takes away. So it needs only the scenario's population, and serves official variants too.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.cohorts import one_year_older

PATHS = 500
DIRECTIONS = 16
_SEED = 1962

# Sums of AR(1) series, each as its persistence and the standard deviation of its yearly shock. They were chosen on
# forecasts of the states that start between 1976 and 2021; docs/uncertainty.md has the result.
_LOG_FERTILITY = [(0.97, 0.035)]
_LOG_MORTALITY = [(0.99, 0.018)]
_MIGRATION_OF_ALL_STATES = [(0.6, 0.0024), (0.97, 0.0007)]  # per resident
_MIGRATION_OF_ONE_STATE = [(0.5, 0.0012), (0.95, 0.0009)]
# Death rates have fallen by about so much a year. It decides only how many deaths there are to disturb.
_YEARLY_FALL_OF_MORTALITY = 0.015


class Patterns(NamedTuple):
    fertility: Floats
    mortality: Floats
    migrants: Floats  # each age's share


def deviations(people: Mapping[int, Floats], patterns: Patterns) -> Iterator[tuple[int, Floats]]:
    """For each year but the first: the people whom each path has beyond `people`, as (path, state, age)."""
    random, (first, *later) = np.random.default_rng(_SEED), sorted(people)
    shared, single = (PATHS, 1), (PATHS, len(people[first]))
    shocks = zip(
        _series(random, _LOG_FERTILITY, shared),
        _series(random, _LOG_MORTALITY, shared),
        _series(random, _MIGRATION_OF_ALL_STATES, shared),
        _series(random, _MIGRATION_OF_ONE_STATE, single),
        strict=True,
    )
    start, extra = people[first], np.zeros((PATHS, *people[first].shape))
    for year, (fertility, mortality, everywhere, here) in zip(later, shocks, strict=False):
        end, rates = people[year], patterns.mortality * (1 - _YEARLY_FALL_OF_MORTALITY) ** (year - first)
        mothers = (extra * patterns.fertility).sum(axis=2) / (start * patterns.fertility).sum(axis=1)
        extra = one_year_older(extra * np.exp(-rates) - mortality[..., None] * (start * rates * np.exp(-rates)))
        extra[..., 0] = end[:, 0] * (fertility + mothers)
        extra += ((everywhere + here) * start.sum(axis=1))[..., None] * patterns.migrants
        start = end
        yield year, extra


def _series(
    random: np.random.Generator, parts: Sequence[tuple[float, float]], shape: tuple[int, int]
) -> Iterator[Floats]:
    persistence, deviation = np.array(parts).T[..., None, None]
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
