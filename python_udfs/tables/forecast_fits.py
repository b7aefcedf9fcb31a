"""Give ages to each state's births and deaths of each year, by the paper's fits or the refined method's."""

from collections.abc import Callable, Iterator

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.bfgs import ForecastFit
from python_udfs.kernels.fertility import fit_gaussian
from python_udfs.kernels.life_table import probabilities_from
from python_udfs.kernels.mortality import TARGET_AGES, Mortality, fit_mortality
from python_udfs.kernels.refined_fertility import fit_tilted, smooth_fertility
from python_udfs.kernels.refined_mortality import along_trend, reference_mortality
from python_udfs.simulation.parameters import STATES
from python_udfs.tables.fitting import DIAGNOSTIC_COLUMNS
from python_udfs.tables.frames import Frame, Key, Part, schema_of, stream_from_workers

_SLICE = ["year", "state_code"]
_CELL = ["sex", "age"]


def births_on_a_bell_curve(inputs: DuckDBPyRelation) -> pa.Table:
    return _fit_each(inputs, lambda rows: fit_gaussian(*_births_asked(rows, rows["reference"])))


def births_on_the_recent_schedule(inputs: DuckDBPyRelation) -> pa.Table:
    past = Frame.fetch(inputs.select("state_code, age, past_births, past_women").distinct(), ["state_code", "age"])
    smoothed = {
        key["state_code"]: smooth_fertility(rows["past_births"], rows["past_women"])
        for key, rows in past.slices(["state_code"])
    }
    return _fit_each(inputs, lambda rows: fit_tilted(*_births_asked(rows, smoothed[rows["state_code"][0]])))


def deaths_on_the_recent_schedule(inputs: DuckDBPyRelation) -> pa.Table:
    return _fit_each(inputs, lambda rows: _fit_deaths(rows, rows["reference"].reshape(2, -1)))


def deaths_on_their_trend(inputs: DuckDBPyRelation, history: DuckDBPyRelation) -> pa.Table:
    """`history` is a complete grid of years, states, sexes and ages."""
    by_sex = []
    for _, past in Frame.fetch(history, ["sex", "year", "state_code", "age"]).slices(["sex"]):
        years = np.unique(past["year"]).astype(np.float64)
        deaths, exposure = (past[name].reshape(len(years), STATES, -1) for name in ("deaths", "mean_population"))
        by_sex.append(reference_mortality(years, deaths, exposure))

    def fit(rows: Frame) -> ForecastFit:
        state, year = rows["state_code"][0] - 1, rows["year"][0]
        moved = [along_trend(rates[state], trend, year - centre) for rates, trend, centre in by_sex]
        return _fit_deaths(rows, probabilities_from(np.stack(moved)))

    return _fit_each(inputs, fit)


def _births_asked(rows: Frame, reference: Floats) -> tuple[Floats, Floats, Floats, float, float]:
    return rows["age"], rows["mean_population"], reference, rows["total"][0], rows["mean_age_at_childbearing"][0]


def _fit_deaths(rows: Frame, reference: Floats) -> ForecastFit:
    population, expectancies = (rows[name].reshape(2, -1) for name in ("mean_population", "life_expectancy"))
    return fit_mortality(Mortality(population, reference, rows["total"][0], expectancies[:, TARGET_AGES]))


def _fit_each(inputs: DuckDBPyRelation, fit: Callable[[Frame], ForecastFit]) -> pa.Table:
    schema = schema_of(inputs, [*_SLICE, *_CELL], persons=pa.float64(), **DIAGNOSTIC_COLUMNS)

    def fit_slice(key: Key, rows: Frame) -> Iterator[Part]:
        result = fit(rows)
        yield rows.columns | key | result._asdict() | {"persons": result.persons.ravel()}

    return stream_from_workers(schema, fit_slice, Frame.fetch(inputs, [*_SLICE, *_CELL]).slices(_SLICE)).read_all()
