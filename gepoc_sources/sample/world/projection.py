"""The world carried forward in expected values, on (state, sex, age), with the half-years of `cohorts`."""

from dataclasses import dataclass, fields

import numpy as np
import pandas as pd

from gepoc_sources.sample.world import cohorts, rates
from gepoc_sources.sample.world.axes import AGES, CENSUS_YEAR, FEMALE, FIRST_YEAR, Floats
from gepoc_sources.sample.world.history import World
from gepoc_sources.sample.world.regions import COUNTRY, STATES

YEARS_TO_DIVERGE = 15
YEARS_OF_MOVES_OBSERVED = 5
# The older the vintage, the less immigration it expects.
IMMIGRATION_LOST_PER_YEAR_OF_AGE = 0.01


@dataclass(frozen=True)
class Assumptions:
    """Factors on the world's rates, reached after YEARS_TO_DIVERGE."""

    fertility: float = 1.0
    mortality: float = 1.0
    immigration: float = 1.0


@dataclass(frozen=True)
class Projection:
    """Arrays on (year, state, sex, age), or on (year, sex, age) for one region."""

    population: Floats  # on 1 January, so one year longer than the events
    births: Floats  # by the child's sex and the mother's age
    deaths: Floats
    immigrants: Floats
    emigrants: Floats
    arrivals: Floats  # from other states
    departures: Floats

    @property
    def mean_population(self) -> Floats:
        return (self.population[:-1] + self.population[1:]) / 2

    def region(self, code: int) -> "Projection":
        arrays = (getattr(self, field.name) for field in fields(self))
        return Projection(*(array.sum(axis=1) if code == COUNTRY else array[:, code - 1] for array in arrays))


class Projector:
    def __init__(self, world: World, years: range) -> None:
        self._years = years
        units, base = world.units, years.start - FIRST_YEAR
        in_state = np.equal.outer(STATES, units["state"].to_numpy()).astype(np.float64)
        self._start = np.tensordot(in_state, world.population[base], axes=1)
        self._moving = _shares_of_movers(world, years.start)

        def state_sum(values: pd.Series) -> Floats:
            return np.asarray(in_state @ values.to_numpy())[:, None, None]

        def state_mean(values: pd.Series) -> Floats:
            weights = pd.Series(world.population[base].sum(axis=(1, 2)))
            return state_sum(values * weights) / state_sum(weights)

        self._fertility = state_mean(units["kind"].map(cohorts.FERTILITY_BY_KIND))
        self._mortality = state_mean(units["state"].map(cohorts.mortality_level))
        self._emigration = state_mean(units["kind"].map(cohorts.EMIGRATION_BY_KIND))
        self._immigration = state_sum(units["kind"].map(cohorts.IMMIGRATION_BY_KIND) * units["base_people"])
        self._immigration *= 1 - IMMIGRATION_LOST_PER_YEAR_OF_AGE * (CENSUS_YEAR - years.start)

    def project(self, assumptions: Assumptions) -> Projection:
        population = np.zeros((len(self._years) + 1, *self._start.shape))
        result = Projection(population, *np.zeros((6, *population[1:].shape)))
        population[0] = self._start
        for index in range(len(self._years)):
            population[index + 1] = self._advance(result, index, assumptions)
        return result

    def _advance(self, result: Projection, index: int, assumptions: Assumptions) -> Floats:
        year = self._years[index]
        divergence = min(1, (index + 1) / YEARS_TO_DIVERGE)
        fertility = self._fertility * rates.fertility(year) * assumptions.fertility**divergence
        mortality = self._mortality * rates.expected_mortality(year) * assumptions.mortality**divergence
        immigrants = self._immigration * rates.expected_immigration(year) * assumptions.immigration**divergence / 2
        emigrating = -np.expm1(-self._emigration * rates.emigration(year) / 2)
        moving = -np.expm1(-rates.moving_house(year) / 2)

        def give_birth(people: Floats) -> None:
            result.births[index] += people[:, [FEMALE]] * fertility * rates.BIRTH_SHARES_BY_SEX / 2

        def live_half_year(people: Floats, infant_death_share: float) -> Floats:
            deaths = people * -np.expm1(-mortality * np.where(AGES == 0, infant_death_share, 0.5))
            emigrants = (people - deaths) * emigrating
            moves = self._moving[:, :, None, None] * ((people - deaths - emigrants) * moving)[:, None]
            arrivals, departures = moves.sum(axis=0), moves.sum(axis=1)
            result.deaths[index] += deaths
            result.emigrants[index] += emigrants
            result.immigrants[index] += immigrants
            result.arrivals[index] += arrivals
            result.departures[index] += departures
            return np.asarray(people - deaths - emigrants + immigrants + arrivals - departures)

        people = result.population[index]
        give_birth(people)
        people = cohorts.have_birthday(live_half_year(people, 1 - cohorts.INFANT_DEATHS_IN_YEAR_OF_BIRTH))
        give_birth(people)
        people[:, :, 0] = result.births[index].sum(axis=2)
        return live_half_year(people, cohorts.INFANT_DEATHS_IN_YEAR_OF_BIRTH)


def _shares_of_movers(world: World, base_year: int) -> Floats:
    """On (origin, destination): of those who moved house in the last years, the share that went to another state."""
    moves = world.internal_moves
    moves = moves[moves["year"].between(base_year - YEARS_OF_MOVES_OBSERVED, base_year - 1)]
    state_of = world.units["state"].to_numpy() - 1
    counts = np.zeros((len(STATES), len(STATES)))
    np.add.at(counts, (state_of[moves["origin"]], state_of[moves["destination"]]), moves["persons"])
    return np.asarray(counts / counts.sum(axis=1, keepdims=True) * (1 - np.eye(len(STATES))))
