"""Take the rounding out of a forecast's indicators."""

from collections.abc import Iterator

import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.smoothing import unround
from python_udfs.tables.frames import Frame, Key, Part, schema_of, stream_from_workers


def unround_indicators(indicators: DuckDBPyRelation) -> pa.Table:
    """A series of whole numbers throughout was rounded; any other is left alone."""
    by = ["scenario", "region_code", "indicator", "sex", "age"]

    def unround_series(_: Key, rows: Frame) -> Iterator[Part]:
        values = rows["value"]
        yield rows.columns | {"value": values if (values % 1).any() else unround(values)}

    series = Frame.fetch(indicators, [*by, "year"]).slices(by)
    return stream_from_workers(schema_of(indicators, indicators.columns), unround_series, series).read_all()
