"""Demographic indicators by the textbook formulas. Age is the last axis."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from gepoc_sources.sample.world.axes import AGES, FEMALE, Floats
from gepoc_sources.sample.world.projection import Projection
from gepoc_sources.sample.world.regions import RegionTotals

Vitals = RegionTotals | Projection

LIFE_TABLE_OPEN_AGE = 95
INFANT_YEAR_NOT_LIVED = 0.923
OPEN_AGE_EXPECTANCY_WITHOUT_DEATHS = 3.0


def ratio(numerator: NDArray[Any], denominator: NDArray[Any], undefined: float = np.nan) -> Floats:
    result = np.full(np.broadcast_shapes(numerator.shape, denominator.shape), undefined, dtype=np.float64)
    return np.asarray(np.divide(numerator, denominator, out=result, where=denominator != 0))


def mean_age(by_age: NDArray[Any]) -> Floats:
    return ratio((by_age * (AGES + 0.5)).sum(axis=-1), by_age.sum(axis=-1))


def fertility_rates(region: Vitals) -> Floats:
    """On (year, age)."""
    return ratio(region.births.sum(axis=1), region.mean_population[:, FEMALE], undefined=0)


def life_expectancy(region: Vitals, country: Vitals, open_age: int = LIFE_TABLE_OPEN_AGE) -> Floats:
    """On (year, sex, age up to the open age). As in the official tables, the country's closes it."""
    not_lived = np.where(AGES == 0, INFANT_YEAR_NOT_LIVED, 0.5)
    dying = np.minimum(ratio(region.deaths, region.mean_population + not_lived * region.deaths, 0), 1)
    expectancy = np.empty((*dying.shape[:-1], open_age + 1))
    expectancy[..., -1] = ratio(
        country.mean_population[..., open_age:].sum(axis=-1),
        country.deaths[..., open_age:].sum(axis=-1),
        undefined=OPEN_AGE_EXPECTANCY_WITHOUT_DEATHS,
    )
    for age in reversed(range(open_age)):
        lived = 1 - not_lived[age] * dying[..., age]
        expectancy[..., age] = lived + (1 - dying[..., age]) * expectancy[..., age + 1]
    return expectancy
