"""Run a fertility or mortality fit for every state and year."""

from collections.abc import Callable, Iterator

import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.bfgs import ForecastFit
from python_udfs.kernels.fertility import fit_gaussian
from python_udfs.kernels.mortality import TARGET_AGES, Mortality, fit_mortality
from python_udfs.kernels.refined_fertility import fit_tilted
from python_udfs.tables.fitting import DIAGNOSTIC_COLUMNS
from python_udfs.tables.frames import Frame, Key, Part, schema_of, stream_from_workers

_SLICE = ["purpose", "method", "year", "state_code"]
_CELL = ["sex", "age"]


def fit_each(inputs: DuckDBPyRelation, fit: Callable[[Frame], ForecastFit]) -> pa.Table:
    schema = schema_of(inputs, [*_SLICE, *_CELL], persons=pa.float64(), **DIAGNOSTIC_COLUMNS)

    def fit_slice(key: Key, rows: Frame) -> Iterator[Part]:
        result = fit(rows)
        yield rows.columns | key | result._asdict() | {"persons": result.persons.ravel()}

    return stream_from_workers(schema, fit_slice, Frame.fetch(inputs, [*_SLICE, *_CELL]).slices(_SLICE)).read_all()


def births(rows: Frame) -> ForecastFit:
    fit = fit_tilted if rows["method"][0] == "refined" else fit_gaussian
    return fit(rows["age"], rows["mean_population"], rows["reference"], rows["total"][0], rows["mean_age"][0])


def deaths(rows: Frame) -> ForecastFit:
    population, reference, expectancies = (
        rows[name].reshape(2, -1) for name in ("mean_population", "reference", "life_expectancy")
    )
    return fit_mortality(Mortality(population, reference, rows["total"][0], expectancies[:, TARGET_AGES]))
