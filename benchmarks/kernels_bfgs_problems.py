"""The paper's fits for the states' last counted years, from the country's rates of ten years before.

Each comes with its residuals alone, so that numerical gradients do not pay for the Jacobian.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np
from duckdb import DuckDBPyConnection

from python_udfs.kernels import fertility, mortality
from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.bfgs import Residuals
from python_udfs.kernels.life_table import ALPHA
from python_udfs.project import MAX_AGE

REFERENCE_YEAR, YEARS = 2005, range(2015, 2020)
STATES = range(9)
FERTILE = np.arange(15, 50)


class Problem(NamedTuple):
    residuals: Residuals
    values: Callable[[Floats], Floats]
    start: Floats
    bounds: Sequence[tuple[float, float]]


def death_problems(connection: DuckDBPyConnection) -> Iterator[Problem]:
    people, deaths = _counts(connection, "int_population_by_state"), _counts(connection, "int_deaths_by_state")
    reference = _probabilities(deaths[REFERENCE_YEAR].sum(axis=0), people[REFERENCE_YEAR].sum(axis=0))
    for year, state in product(YEARS, STATES):
        alive, dead = people[year][state], deaths[year][state]
        fit = mortality.Mortality(alive, reference, dead.sum(), _expectancies(_probabilities(dead, alive)))
        yield Problem(fit.residuals, partial(_death_values, fit), np.zeros(7), [*mortality.FACTOR_BOUNDS, (0, 0)])


def birth_problems(connection: DuckDBPyConnection) -> Iterator[Problem]:
    women = {year: both[:, 0, FERTILE] for year, both in _counts(connection, "int_population_by_state").items()}
    by_sex = _counts(connection, "int_births_by_mother_by_state")
    births = {year: both.sum(axis=1)[:, FERTILE] for year, both in by_sex.items()}
    reference = births[REFERENCE_YEAR].sum(axis=0) / women[REFERENCE_YEAR].sum(axis=0)
    for year, state in product(YEARS, STATES):
        mothers, born = women[year][state], births[year][state]
        mean_age = float(np.average(FERTILE + 0.5, weights=born / mothers))
        fit = fertility.gaussian_problem(FERTILE.astype(np.float64), mothers, reference, born.sum(), mean_age)
        yield Problem(fit.residuals, partial(_birth_values, fit), fit.anchor, [(0, np.inf), (15, 49), (1, 20)])


def _counts(connection: DuckDBPyConnection, table: str) -> dict[int, Floats]:
    """By year, on (state, sex, age), women first."""
    counts = {}
    for year in (REFERENCE_YEAR, *YEARS):
        query = f"select state_code - 1, (sex = 'm')::int, age, persons from intermediate.{table} where year = {year}"
        *cells, persons = connection.sql(query).fetchnumpy().values()
        counts[year] = np.zeros((len(STATES), 2, MAX_AGE + 1))
        np.add.at(counts[year], tuple(cells), persons)
    return counts


def _probabilities(deaths: Floats, people: Floats) -> Floats:
    probabilities = np.minimum(ratio(deaths, people + ALPHA * deaths), 0.9)
    probabilities[:, -1] = np.maximum(probabilities[:, -1], 0.3)  # a small state may have no centenarians
    return probabilities


def _expectancies(probabilities: Floats) -> Floats:
    alive = np.ones_like(probabilities)
    np.cumprod(1 - probabilities[:, :-1], axis=1, out=alive[:, 1:])
    lived = alive * (1 - ALPHA * probabilities)
    lived[:, -1] /= probabilities[:, -1]
    return np.cumsum(lived[:, ::-1], axis=1)[:, ::-1][:, mortality.TARGET_AGES] / alive[:, mortality.TARGET_AGES]


def _death_values(fit: mortality.Mortality, parameters: Floats) -> Floats:
    factors = np.exp(parameters[:6]).reshape(2, 3) @ mortality._STAGES
    schedule = np.minimum(factors * fit.reference * np.exp(parameters[6] * mortality._TILT), mortality._BELOW_CERTAIN)
    deaths = (fit.mean_population * schedule / (1 - ALPHA * schedule)).sum()
    misses = (_expectancies(schedule) - fit.expectancies).ravel()
    return np.concatenate([[(deaths - fit.deaths) / fit.deaths_per_year], misses, mortality._ANCHOR @ parameters])


def _birth_values(fit: fertility.Gaussian, parameters: Floats) -> Floats:
    shape = fit.shape(parameters)
    mean_age = shape @ fit.ages
    width = (shape @ (fit.ages - mean_age) ** 2) ** 0.5
    births = parameters[0] - fit.births / fertility._BIRTHS_UNIT
    return np.array([births, mean_age - fit.mean_age, width - fit.anchor[2]])
