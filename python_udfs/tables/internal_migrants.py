"""Fit each year's origin x age x destination table, and return its factors and margins as one long table."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.convergence import Diagnostics
from python_udfs.kernels.ipf import RECONCILABLE, MarginError
from python_udfs.kernels.ipf_3d import AxisMarginError, Sides, fit_three_margins, margins_of, split_table
from python_udfs.project import MAX_INTERNAL_AGE
from python_udfs.simulation.parameters import state_membership
from python_udfs.tables.fitting import DIAGNOSTIC_COLUMNS
from python_udfs.tables.frames import Frame, Key, Part, dense, describe, stream, stream_from_workers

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
_BETWEEN_STATES = pa.schema(
    {"year": pa.int16(), "origin_code": pa.int32(), "destination_code": pa.int32()}
    | {"sex": pa.string(), "age": pa.int16(), "persons": pa.float64()}
)


def fit_internal_migrants(margins: DuckDBPyRelation) -> pa.RecordBatchReader:
    numbered = margins.select(f"* replace ({_numbered('side', ['origin', 'destination', 'flows'])})")
    cells = Frame.fetch(numbered, ["year", "sex"])
    regions = np.unique(cells["region_code"])

    def fit(key: Key, rows: Frame) -> Iterator[Part]:
        try:
            yield from (key | part for part in _fit_year(rows, regions))
        except AxisMarginError as error:
            label = error.position if error.axis == "age" else regions[error.position]
            raise MarginError(f"{describe(key)}, {error.axis} {label}: {error.cause}") from None

    return stream_from_workers(_SCHEMA, fit, cells.slices(["year"]), suits_threads=True)


def moves_between_states(fitted: DuckDBPyRelation) -> pa.RecordBatchReader:
    """Sum the table that the `fitted` factors stand for by state of origin and destination."""
    factors = fitted.select(f"year, sex, {_numbered('margin', Sides._fields)}, region_code, age_or_destination, factor")
    cells = Frame.fetch(factors, ["year", "sex"])
    regions = np.unique(cells["region_code"])
    membership = state_membership(regions // 100)

    def parts() -> Iterator[Part]:
        for key, rows in cells.slices(["year", "sex"]):
            leavers, arrivals, flows = _sides(rows, regions, "factor")
            moves = np.stack([membership @ (leavers * (flows[:, to] @ arrivals[to])) for to in membership > 0], axis=1)
            origin, destination, age = np.nonzero(moves)
            yield key | {
                "origin_code": origin + 1,
                "destination_code": destination + 1,
                "age": age,
                "persons": moves[origin, destination, age],
            }

    return stream(_BETWEEN_STATES, parts())


def _fit_year(rows: Frame, regions: Ints) -> Iterator[dict[str, Any]]:
    by_sex = {key["sex"]: _sides(of_sex, regions, "persons") for key, of_sex in rows.slices(["sex"])}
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


def _sides(rows: Frame, regions: Ints, value: str) -> Sides:
    """`rows.side` numbers the three in their order."""

    def matrix(side: int, columns: Ints) -> Floats:
        cells = rows.take(rows["side"] == side)
        indices = [
            np.searchsorted(regions, cells["region_code"]),
            np.searchsorted(columns, cells["age_or_destination"]),
        ]
        return dense(indices, cells[value], [len(regions), len(columns)])

    return Sides(matrix(0, _AGES), matrix(1, _AGES), matrix(2, regions))


def _numbered(column: str, names: Sequence[str]) -> str:
    """Millions of texts take NumPy far more time and memory than their numbers."""
    return f"(list_position({list(names)}, {column}) - 1)::tinyint as side"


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
