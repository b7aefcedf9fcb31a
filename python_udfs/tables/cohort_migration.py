"""Fit every year's migration to its cohorts, in order, so that each year makes up for what the last one left."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Bools
from python_udfs.kernels.cohorts import FLOWS, SIGNS, Cohorts, Totals, fit_to_cohorts
from python_udfs.kernels.migrant_rounding import round_by_sex_and_age
from python_udfs.project import MAX_AGE
from python_udfs.tables.fitting import DIAGNOSTIC_COLUMNS
from python_udfs.tables.frames import Frame, schema_of, stream

_CELL = ["state_code", "sex", "age"]
_SHAPE = (len(FLOWS), 9, 2, MAX_AGE + 1)
_IMMIGRATION = FLOWS.index("immigration")
# Internal totals by age group may come from another source than those by sex, and differ from them by a hair.
_ALMOST_EXACT = 1e-4


def fit_cohort_migration(cohorts: DuckDBPyRelation, flows: DuckDBPyRelation) -> pa.Table:
    """Both are complete grids by year, state, sex and age; `flows` also by flow."""
    schema = schema_of(flows, ["year", "flow", *_CELL, "is_fixed"], persons=pa.float64(), **DIAGNOSTIC_COLUMNS)
    cohort_years = Frame.fetch(cohorts, ["year", *_CELL]).slices(["year"])
    flow_years = Frame.fetch(flows, ["year", "flow", *_CELL]).slices(["year"])

    def parts() -> Iterator[dict[str, Any]]:
        carried: dict[int, Any] = {}
        for (key, counts), (_, rows) in zip(cohort_years, flow_years, strict=True):
            start, end, births, deaths = (
                counts[name].reshape(_SHAPE[1:]) for name in ("population_start", "population_end", "births", "deaths")
            )
            year = Cohorts(start, end, births[..., 0], deaths)
            short = carried.get(key["year"], np.zeros(_SHAPE[1:]))
            prior, is_fixed = (rows[name].reshape(_SHAPE).astype(np.float64) for name in ("prior", "is_fixed"))

            fitted, diagnostics = fit_to_cohorts(year, short, prior, is_fixed, _totals(rows))
            if not is_fixed[_IMMIGRATION].any():
                classes = rows["age_class"].reshape(_SHAPE)[_IMMIGRATION, 0, 0]
                fitted[_IMMIGRATION] = round_by_sex_and_age(fitted[_IMMIGRATION], classes)
            carried = {key["year"] + 1: year.shortfall(short, fitted)}
            moved = np.abs(fitted - prior).sum() / 2 / max(prior.sum(), 1)
            yield rows.columns | {"persons": fitted.ravel(), "miss_before_scaling": moved} | diagnostics._asdict()

    return stream(schema, parts()).read_all()


def _totals(rows: Frame) -> list[Totals]:
    is_free = ~rows["is_fixed"]
    is_internal = np.char.startswith(rows["flow"], "internal")

    def total(column: str, keys: Sequence[str], among: Bools) -> Totals:
        among = among & ~np.isnan(rows[column])
        groups = np.full(len(rows), -1)
        groups[among], distinct = rows.take(among).axis(keys)
        targets = np.zeros(len(distinct))
        targets[groups[among]] = rows[column][among]
        return Totals(groups, targets)

    by_class = ["flow", "state_code", "age_class"]
    # Whoever leaves one home in Austria arrives at another, at the same age.
    rows = Frame(rows.columns | {"zero": np.zeros(len(rows))})
    return [
        total("state_sex_total", ["flow", "state_code", "sex"], is_free),
        total("state_class_total", by_class, is_free & ~is_internal),
        total("state_class_total", by_class, is_free & is_internal)._replace(variance=_ALMOST_EXACT),
        total("country_age_total", ["flow", "sex", "age"], is_free),
        total("zero", ["sex", "age"], is_free & is_internal)._replace(signs=SIGNS[:, None, None, None]),
    ]
