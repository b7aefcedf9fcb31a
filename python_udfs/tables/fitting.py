"""Fit long tables to the margins that their rows carry."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.ipf import Margin, MarginError, fit_margins, reconcile
from python_udfs.kernels.migrant_ages import FOLLOWS_SEX
from python_udfs.kernels.migrant_rounding import round_by_sex_and_age
from python_udfs.tables.frames import Frame, Key, Part, dense, describe, schema_of, stream_from_workers

DIAGNOSTIC_COLUMNS = {
    "status": pa.string(),
    "iterations": pa.int32(),
    "residual": pa.float64(),
    "miss_before_scaling": pa.float64(),
}


def fit_to_margins(
    cells: DuckDBPyRelation, *, by: Sequence[str], keys: Sequence[str], margins: Mapping[str, Sequence[str]]
) -> pa.Table:
    """Run IPF on the column `seed` of each slice `by`; `keys` name a cell within it.

    `margins` maps a column that holds a total to the columns that this total is keyed by. A slice
    in which that column is null does without the margin. Margins that differ slightly are scaled to
    the first. A total by sex without ages hardly moves the children. Every row of the result repeats
    its slice's diagnostics.
    """
    schema = schema_of(cells, [*by, *keys], persons=pa.float64(), **DIAGNOSTIC_COLUMNS)

    def fit(key: Key, rows: Frame) -> Iterator[Part]:
        present = {name: of for name, of in margins.items() if not np.isnan(rows[name]).all()}
        known = [margin for name, of in present.items() for margin in _margins(rows, name, of)]
        try:
            known, miss = reconcile(known)
            persons, diagnostics = fit_margins(rows["seed"], known)
        except MarginError as error:
            raise MarginError(f"{describe(key)}: {error}") from None
        yield rows.columns | key | {"persons": persons, "miss_before_scaling": miss} | diagnostics._asdict()

    return stream_from_workers(schema, fit, Frame.fetch_slices(cells, by, keys), per_bundle=4).read_all()


def _margins(rows: Frame, name: str, keys: Sequence[str]) -> Iterator[Margin]:
    """Of a total by sex without ages, the children follow the sum of both sexes, but hardly their difference."""
    groups, distinct = rows.axis(keys)
    targets = np.zeros(len(distinct))
    targets[groups] = rows[name]
    margin = Margin(name, groups, targets, _labels(distinct))
    if "sex" in keys and "age" not in keys and "age" in rows.columns:
        places, named = distinct.axis([key for key in keys if key != "sex"])
        yield Margin(name, places[groups], dense([places], targets, [len(named)]), _labels(named))
        margin = margin._replace(follows=FOLLOWS_SEX[rows["age"]])
    yield margin


def _labels(keys: Frame) -> list[str]:
    return ["/".join(map(str, label)) for label in zip(*keys.columns.values(), strict=True)]


def round_migrants(expected: DuckDBPyRelation) -> pa.Table:
    """Make each year's complete state x sex x age grid whole, keeping its observed margins."""
    keys = ["year", "state_code", "sex", "age"]
    schema = schema_of(expected, keys, persons=pa.int32())

    def round_year(_: Key, rows: Frame) -> Iterator[Part]:
        grid = rows["persons"].reshape(len(np.unique(rows["state_code"])), 2, -1)
        persons = round_by_sex_and_age(grid, rows["age_class"][: grid.shape[2]])
        yield rows.columns | {"persons": persons.ravel()}

    return stream_from_workers(schema, round_year, Frame.fetch(expected, keys).slices(["year"])).read_all()
