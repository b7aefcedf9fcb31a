"""Borders as GeoJSON (RFC 7946) or GeoParquet 1.1."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import pyarrow as pa
import shapely

from gepoc_warehouse.export.marts import Mart
from gepoc_warehouse.export.parquet_files import write_parquet


def write_geoparquet(path: Path, batches: Iterator[pa.RecordBatch], mart: Mart, metadata: Mapping[str, str]) -> None:
    table = pa.Table.from_batches(batches)
    shapes = _shapes(table)
    # Without a "crs", the standard means longitude and latitude.
    column = {
        "encoding": "WKB",
        "geometry_types": sorted({shape.geom_type for shape in shapes}),
        "bbox": shapely.total_bounds(shapes).tolist(),
    }
    geo = {"version": "1.1.0", "primary_column": "geometry", "columns": {"geometry": column}}
    write_parquet(path, iter(table.to_batches()), mart, {**metadata, "geo": json.dumps(geo)})


def write_geojson(path: Path, batches: Iterator[pa.RecordBatch], metadata: Mapping[str, str]) -> None:
    table = pa.Table.from_batches(batches)
    shapes = shapely.orient_polygons(_shapes(table))  # GeoJSON's outer rings run counterclockwise
    features = [
        {"type": "Feature", "properties": properties, "geometry": shape.__geo_interface__}
        for properties, shape in zip(table.drop_columns("geometry").to_pylist(), shapes, strict=True)
    ]
    collection = {"type": "FeatureCollection", "metadata": dict(metadata), "features": features}
    path.write_bytes(json.dumps(collection, ensure_ascii=False, separators=(",", ":")).encode() + b"\n")


def _shapes(table: pa.Table) -> Any:
    return shapely.from_wkb(table["geometry"].to_pylist())
