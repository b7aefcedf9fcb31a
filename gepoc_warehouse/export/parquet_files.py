"""Parquet that carries its own descriptions, for when a file travels without its data package."""

from collections.abc import Iterator, Mapping
from itertools import chain
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from gepoc_warehouse.export.marts import Mart


def write_parquet(path: Path, batches: Iterator[pa.RecordBatch], mart: Mart, metadata: Mapping[str, str]) -> None:
    first = next(batches)
    fields = [
        field.with_metadata({"description": column.description})
        for field, column in zip(first.schema, mart.columns, strict=True)
    ]
    schema = pa.schema(fields, metadata={"description": mart.description, **metadata})
    with path.open("wb") as file, pq.ParquetWriter(file, schema, compression="zstd") as writer:
        for batch in chain([first], batches):
            writer.write_batch(batch)
