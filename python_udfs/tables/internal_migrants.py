"""Fit each year's origin x age x destination table, and return its factors and margins as one long table."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.convergence import Diagnostics
from python_udfs.kernels.ipf import RECONCILABLE, MarginError
from python_udfs.kernels.ipf_3d import AxisMarginError, Sides, fit_three_margins, margins_of, split_table
from python_udfs.project import MAX_INTERNAL_AGE
from python_udfs.tables.fitting import DIAGNOSTIC_COLUMNS
from python_udfs.tables.frames import Frame, dense, describe, stream

_AGES = np.arange(MAX_INTERNAL_AGE + 1)
_SCHEMA = pa.schema(
    {
        "year": pa.int16(),
        "sex": pa.string(),
        "margin": pa.string(),
        "region_code": pa.int32(),
        "age_or_destination": pa.int16(),
        "factor": pa.float64(),
        "persons": pa.float64(),
    }
    | DIAGNOSTIC_COLUMNS
)


def fit_internal_migrants(margins: DuckDBPyRelation) -> pa.RecordBatchReader:
    cells = Frame.fetch(margins, ["year", "sex", "side"])
    regions = np.unique(cells["region_code"])

    def parts() -> Iterator[dict[str, Any]]:
        for key, rows in cells.slices(["year"]):
            try:
                yield from (key | part for part in _fit_year(rows, regions))
            except AxisMarginError as error:
                label = error.position if error.axis == "age" else regions[error.position]
                raise MarginError(f"{describe(key)}, {error.axis} {label}: {error.cause}") from None

    return stream(_SCHEMA, parts())


def _fit_year(rows: Frame, regions: Ints) -> Iterator[dict[str, Any]]:
    by_sex = {key["sex"]: _sides(of_sex, regions) for key, of_sex in rows.slices(["sex"])}
    # Ages that we estimated ourselves give way as far as they must; a test warns when that is far.
    limit = RECONCILABLE if rows["is_counted"][0] else 1.0
    joint, joint_miss = Diagnostics("converged", 0, 0), 0.0
    if not rows["has_sex"][0]:
        # Only the margins of both sexes together are counted, so those are met first.
        together = Sides(*(np.sum(sides, axis=0) for sides in zip(*by_sex.values(), strict=True)))
        factors, _, joint, joint_miss = _fit_or_reconcile(together, limit)
        by_sex = dict(zip(by_sex, split_table(factors, list(by_sex.values())), strict=True))

    for sex, targets in by_sex.items():
        factors, margins, diagnostics, miss = _fit_or_reconcile(targets, limit)
        for name, factor, margin, reached in zip(Sides._fields, factors, margins, margins_of(factors), strict=True):
            row, column = np.nonzero(reached)
            yield (diagnostics if joint.status == "converged" else joint)._asdict() | {
                "miss_before_scaling": miss + joint_miss,
                "sex": sex,
                "margin": name,
                "region_code": regions[row],
                "age_or_destination": (regions if name == "flows" else _AGES)[column],
                "factor": factor[row, column],
                "persons": margin[row, column],
            }


def _sides(rows: Frame, regions: Ints) -> Sides:
    def matrix(side: str, columns: Ints) -> Floats:
        cells = rows.take(rows["side"] == side)
        indices = [
            np.searchsorted(regions, cells["region_code"]),
            np.searchsorted(columns, cells["age_or_destination"]),
        ]
        return dense(indices, cells["persons"], [len(regions), len(columns)])

    return Sides(matrix("origin", _AGES), matrix("destination", _AGES), matrix("flows", regions))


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
        Diagnostics("reconciled", diagnostics.iterations, residual),
        miss,
    )
