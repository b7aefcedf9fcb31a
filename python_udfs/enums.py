"""Texts that millions of rows repeat are stored as ENUMs, which DuckDB writes, joins and groups much faster."""

from typing import get_args

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from python_udfs.kernels.convergence import Status

_SEXES = ("all", "f", "m")  # as in the macro `as_sex`
_VALUES = {
    "sex": _SEXES,
    "fit_sex": _SEXES,
    "side": ("destination", "origin"),  # as in the macro `as_side`
    "margin": ("arrivals", "flows", "leavers"),
    "status": get_args(Status),
}


def with_enums(connection: DuckDBPyConnection, rows: pa.Table | pa.RecordBatchReader) -> DuckDBPyRelation:
    """Values are listed alphabetically, so that an ENUM sorts like its texts."""
    columns = [
        f"{name}::enum{tuple(sorted(_VALUES[name]))} as {name}" if name in _VALUES else name
        for name in rows.schema.names
    ]
    return connection.from_arrow(rows).select(", ".join(columns))
