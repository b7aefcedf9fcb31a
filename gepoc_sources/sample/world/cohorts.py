"""One year in the life of a population of whole persons, on (unit, sex, age).

A year has two halves, with everybody's birthday between them. Events are therefore counted by age at
the event, and the year's newborns can die and move in its second half.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from gepoc_sources.sample.sizes import Reach
from gepoc_sources.sample.world import rates
from gepoc_sources.sample.world.axes import AGES, FEMALE, FIRST_REGISTER_YEAR, FIRST_YEAR, Counts, Floats
from gepoc_sources.sample.world.gravity import Gravity

FERTILITY_BY_KIND = {"city": 0.88, "suburb": 1.04, "rural": 1.10}
EMIGRATION_BY_KIND = {"city": 1.35, "suburb": 0.75, "rural": 0.7}
IMMIGRATION_BY_KIND = {"city": 1.7, "suburb": 0.6, "rural": 0.55}
INFANT_DEATHS_IN_YEAR_OF_BIRTH = 0.9
REGISTER_ADDITION_RATE = 3e-4
REGISTER_REMOVAL_RATE = 2e-4


@dataclass
class YearEvents:
    """Arrays on (unit, sex, age). Births are by the child's sex and the mother's age."""

    births: Counts
    deaths: Counts
    immigrants: Counts
    emigrants: Counts
    correction: Counts
    movers: list[Counts]  # for each half-year, a column of (origin, destination, sex, age) per person


class CohortModel:
    def __init__(self, units: pd.DataFrame, reach: Reach, rng: np.random.Generator) -> None:
        self._rng = rng
        self._gravity = Gravity(units, reach)
        self._base_people = _per_unit(units["base_people"])
        self._fertility = _per_unit(units["kind"].map(FERTILITY_BY_KIND))
        self._emigration = _per_unit(units["kind"].map(EMIGRATION_BY_KIND))
        self._immigration = _per_unit(units["kind"].map(IMMIGRATION_BY_KIND)) * self._base_people
        self._mortality = _per_unit(units["state"].map(mortality_level))

    def first_population(self) -> Counts:
        survivors = np.exp(-rates.mortality(FIRST_YEAR).cumsum(axis=1))
        wartime_gaps = 1 - 0.35 * sum(np.exp(-(((AGES - age) / 2.5) ** 2)) for age in (15, 43))
        pyramid = survivors * wartime_gaps * np.exp(-0.005 * AGES)
        return np.asarray(self._rng.poisson(self._base_people * pyramid / pyramid.sum()))

    def advance(self, population: Counts, year: int) -> tuple[Counts, YearEvents]:
        """The population on the next 1 January, and the events that led to it."""
        births, deaths, immigrants, emigrants, correction = np.zeros((5, *population.shape), np.int64)
        events = YearEvents(births, deaths, immigrants, emigrants, correction, movers=[])

        self._give_birth(population, year, events)
        population = self._live_half_year(population, year, 1 - INFANT_DEATHS_IN_YEAR_OF_BIRTH, events)
        population = have_birthday(population)
        self._give_birth(population, year, events)
        population[:, :, 0] = events.births.sum(axis=2)
        population = self._live_half_year(population, year, INFANT_DEATHS_IN_YEAR_OF_BIRTH, events)

        if year >= FIRST_REGISTER_YEAR:
            events.correction += self._rng.binomial(population, REGISTER_ADDITION_RATE)
            events.correction -= self._rng.binomial(population, REGISTER_REMOVAL_RATE)
        return population + events.correction, events

    def _give_birth(self, population: Counts, year: int, events: YearEvents) -> None:
        expected = population[:, [FEMALE]] * self._fertility * rates.fertility(year) / 2
        events.births += self._rng.poisson(expected * rates.BIRTH_SHARES_BY_SEX)

    def _live_half_year(self, population: Counts, year: int, infant_death_share: float, events: YearEvents) -> Counts:
        death_shares = np.where(AGES == 0, infant_death_share, 0.5)
        deaths = self._draw(population, self._mortality * rates.mortality(year) * death_shares)
        staying = population - deaths
        emigrants = self._draw(staying, self._emigration * rates.emigration(year) / 2)
        staying -= emigrants
        leavers = self._draw(staying, rates.moving_house(year) / 2)
        immigrants = self._rng.poisson(self._immigration * rates.immigration(year) / 2)

        events.deaths += deaths
        events.emigrants += emigrants
        events.immigrants += immigrants
        return staying - leavers + self._relocate(leavers, events) + immigrants

    def _draw(self, population: Counts, hazard: Floats) -> Counts:
        return self._rng.binomial(population, -np.expm1(-hazard))

    def _relocate(self, leavers: Counts, events: YearEvents) -> Counts:
        cells = np.repeat(np.arange(leavers.size), leavers.ravel())
        origins, sexes, ages = np.unravel_index(cells, leavers.shape)
        destinations = self._gravity.draw_destinations(origins, ages, self._rng)
        events.movers.append(np.stack([origins, destinations, sexes, ages]))
        arrival_cells = np.ravel_multi_index((destinations, sexes, ages), leavers.shape)
        return np.bincount(arrival_cells, minlength=leavers.size).reshape(leavers.shape)


def mortality_level(state: int) -> float:
    return 1.10 - 0.025 * (state % 9)


def _per_unit(values: pd.Series) -> Floats:
    return np.asarray(values, dtype=np.float64)[:, None, None]


def have_birthday(population: NDArray[Any]) -> NDArray[Any]:
    older = np.zeros_like(population)
    older[:, :, 1:] = population[:, :, :-1]
    older[:, :, -1] += population[:, :, -1]
    return older
