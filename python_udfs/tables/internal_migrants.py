"""Fit each year's origin x age x destination table, and return its factors and margins as one long table."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Ints, ratio
from python_udfs.kernels.convergence import Diagnostics
from python_udfs.kernels.ipf import RECONCILABLE, MarginError
from python_udfs.kernels.ipf_3d import AxisMarginError, Sides, fit_three_margins, margins_of
from python_udfs.project import MAX_INTERNAL_AGE
from python_udfs.tables.fitting import DIAGNOSTIC_COLUMNS
from python_udfs.tables.frames import Frame, dense, describe, stream

_AGES = np.arange(MAX_INTERNAL_AGE + 1)
_SCHEMA = pa.schema(
    {
        "year": pa.int16(),
        "fit_sex": pa.string(),
        "sex": pa.string(),
        "margin": pa.string(),
        "region_code": pa.int32(),
        "age_or_destination": pa.int16(),
        "factor": pa.float64(),
        "persons": pa.float64(),
    }
    | DIAGNOSTIC_COLUMNS
)


def fit_internal_migrants(flows: DuckDBPyRelation, ages: DuckDBPyRelation) -> pa.RecordBatchReader:
    """`flows` are by sex. `ages` are by `fit_sex`: where that is `all`, both sexes are fitted together."""
    by = ["year", "fit_sex"]
    all_flows = Frame.fetch(flows, [*by, "sex", "origin_code", "destination_code"])
    ages_by_slice = {tuple(key.values()): rows for key, rows in Frame.fetch(ages, by).slices(by)}
    regions = np.union1d(all_flows["origin_code"], all_flows["destination_code"])

    def parts() -> Iterator[dict[str, Any]]:
        for key, rows in all_flows.slices(by):
            try:
                yield from (key | part for part in _fit_slice(rows, ages_by_slice[tuple(key.values())], regions))
            except AxisMarginError as error:
                label = error.position if error.axis == "age" else regions[error.position]
                raise MarginError(f"{describe(key)}, {error.axis} {label}: {error.cause}") from None

    return stream(_SCHEMA, parts())


def _fit_slice(flow_rows: Frame, age_rows: Frame, regions: Ints) -> Iterator[dict[str, Any]]:
    def matrix(rows: Frame, first: str, second: str, columns: Ints) -> Any:
        indices = [np.searchsorted(regions, rows[first]), np.searchsorted(columns, rows[second])]
        return dense(indices, rows["persons"], [len(regions), len(columns)])

    flows_by_sex = {
        key["sex"]: matrix(rows, "origin_code", "destination_code", regions) for key, rows in flow_rows.slices(["sex"])
    }
    leavers, arrivals = (
        matrix(age_rows.take(age_rows["side"] == side), "region_code", "age", _AGES)
        for side in ("origin", "destination")
    )
    # Ages that we estimated ourselves give way as far as they must; a test warns when that is far.
    limit = RECONCILABLE if age_rows["is_counted"].any() else 1.0
    targets = Sides(leavers, arrivals, sum(flows_by_sex.values()))
    factors, margins, diagnostics, miss = _fit_or_reconcile(targets, limit)

    both_sexes = margins_of(factors)
    for sex, flows in flows_by_sex.items():
        # The sexes differ in their flows alone, so all three margins agree for each.
        of_sex = factors._replace(flows=factors.flows * ratio(flows, margins.flows))
        for name, factor, margin, part, whole in zip(
            Sides._fields, of_sex, margins, margins_of(of_sex), both_sexes, strict=True
        ):
            row, column = np.nonzero(part)
            yield diagnostics._asdict() | {
                "miss_before_scaling": miss,
                "sex": sex,
                "margin": name,
                "region_code": regions[row],
                "age_or_destination": (regions if name == "flows" else _AGES)[column],
                "factor": factor[row, column],
                "persons": (margin * ratio(part, whole))[row, column],
            }


def _fit_or_reconcile(margins: Sides, limit: float) -> tuple[Sides, Sides, Diagnostics, float]:
    """Margins can agree in every total and still fit no table, as a thin cell may ask for more than its flow.

    If the fit comes close, the age margins move to what it reached, and the share moved is recorded.
    """
    factors, diagnostics = fit_three_margins(margins)
    if diagnostics.status == "converged":
        return factors, margins, diagnostics, 0.0

    reached = margins_of(factors)
    moved = np.abs(reached.leavers - margins.leavers).sum() + np.abs(reached.arrivals - margins.arrivals).sum()
    miss = float(moved / 2 / margins.flows.sum())
    if not miss <= limit:
        return factors, margins, diagnostics, 0.0
    residual = float(np.abs(reached.flows - margins.flows).max())
    return (
        factors,
        reached._replace(flows=margins.flows),
        Diagnostics("converged", diagnostics.iterations, residual),
        miss,
    )
