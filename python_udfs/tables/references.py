"""Smoothed indicators, and the refined method's smoothed references."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.refined_fertility import smooth_fertility
from python_udfs.kernels.refined_mortality import reference_mortality
from python_udfs.kernels.smoothing import unround
from python_udfs.tables.frames import Frame, Key, Part, schema_of, stream, stream_from_workers


def smooth_births(counts: DuckDBPyRelation) -> pa.Table:
    by = ["purpose", "state_code"]
    parts = (
        rows.columns | {"reference": smooth_fertility(rows["births"], rows["women"])}
        for _, rows in Frame.fetch(counts, [*by, "age"]).slices(by)
    )
    return stream(schema_of(counts, counts.columns), parts).read_all()


def smooth_deaths(history: DuckDBPyRelation) -> pa.Table:
    """`history` is a complete grid of years, states and ages for each purpose and sex."""
    by = ["purpose", "sex"]
    added = dict.fromkeys(["rate", "trend", "reference_year"], pa.float64())

    def parts() -> Iterator[dict[str, Any]]:
        for _, rows in Frame.fetch(history, [*by, "year", "state_code", "age"]).slices(by):
            years = np.unique(rows["year"]).astype(np.float64)
            deaths, exposure = (rows[name].reshape(len(years), 9, -1) for name in ("deaths", "mean_population"))
            rates, trend, year = reference_mortality(years, deaths, exposure)
            cells = rows.take(slice(rates.size)).columns
            yield cells | {"rate": rates.ravel(), "trend": np.tile(trend, 9), "reference_year": year}

    return stream(schema_of(history, [*by, "state_code", "age"], **added), parts()).read_all()


def unround_indicators(indicators: DuckDBPyRelation) -> pa.Table:
    """A series of whole numbers throughout was rounded; any other is left alone."""
    by = ["scenario", "region_code", "indicator", "sex", "age"]

    def unround_series(_: Key, rows: Frame) -> Iterator[Part]:
        values = rows["value"]
        yield rows.columns | {"value": values if (values % 1).any() else unround(values)}

    series = Frame.fetch(indicators, [*by, "year"]).slices(by)
    return stream_from_workers(schema_of(indicators, indicators.columns), unround_series, series).read_all()
