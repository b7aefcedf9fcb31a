"""The populated cells of a GeoTIFF around Austria, read one window at a time."""

import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from itertools import product
from math import prod
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd

from gepoc_sources.readers import limits
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.geo.extent import AUSTRIA_BOX, EAST, EQUAL_AREA, LONGITUDE_LATITUDE, NORTH, SOUTH, WEST

WINDOW_SIDE = 1024
COLUMNS = ["easting", "northing", "cell_size", "persons"]


@contextmanager
def open_raster(document: Document) -> Iterator[Any]:
    import rasterio

    with ExitStack() as stack:
        location = document.gdal_path
        if location is None:
            location = str(Path(stack.enter_context(TemporaryDirectory()), "raster.tif"))
            Path(location).write_bytes(document.read())
        stack.enter_context(warnings.catch_warnings())
        warnings.simplefilter("ignore", rasterio.errors.NotGeoreferencedWarning)
        # GDAL's default cache is a share of the machine's memory, and no block is needed twice.
        stack.enter_context(rasterio.Env(GDAL_CACHEMAX=64 << 20))
        yield stack.enter_context(rasterio.open(location, driver="GTiff"))


def populated_cells(file: str, raster: Any) -> pd.DataFrame:
    to_degrees, to_metres = (_transformer(raster.crs.to_wkt(), target) for target in (LONGITUDE_LATITUDE, EQUAL_AREA))
    found = [np.empty((0, len(COLUMNS)))]
    for rows, columns in _windows(file, raster, to_degrees.transform_bounds(*AUSTRIA_BOX, direction="INVERSE")):
        values = raster.read(1, window=(rows, columns), masked=True).astype(float).filled(0)
        row, column = np.nonzero(values > 0)
        x, y = _apply(raster.transform, columns[0] + column + 0.5, rows[0] + row + 0.5)
        sizes = _cell_sizes(raster, to_metres, np.arange(*rows), sum(columns) / 2)
        cells = np.column_stack([*to_metres.transform(x, y), sizes[row], values[row, column]])
        longitude, latitude = to_degrees.transform(x, y)
        found.append(cells[(longitude >= WEST) & (longitude <= EAST) & (latitude >= SOUTH) & (latitude <= NORTH)])
    return pd.DataFrame(np.concatenate(found), columns=COLUMNS)


@cache  # PROJ searches its database for a third of a second
def _transformer(source: str, target: str) -> Any:
    from pyproj import Transformer

    return Transformer.from_crs(source, target, always_xy=True)


def _apply(affine: Any, x: Any, y: Any) -> tuple[Any, Any]:
    """Spelled out, as the operator for this differs between versions of affine."""
    return affine.a * x + affine.b * y + affine.c, affine.d * x + affine.e * y + affine.f


def _windows(file: str, raster: Any, box: tuple[float, ...]) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
    """Ranges of rows and of columns that cover the box."""
    west, south, east, north = box
    columns, rows = _apply(~raster.transform, np.array([west, east]), np.array([[south], [north]]))
    row_ranges, column_ranges = _ranges(rows, raster.height), _ranges(columns, raster.width)
    cells = prod(sum(stop - start for start, stop in ranges) for ranges in (row_ranges, column_ranges))
    if cells > limits.MAX_RASTER_CELLS:
        raise limits.LimitError(file, f"has {cells:,} cells around Austria", limits.MAX_RASTER_CELLS)
    return product(row_ranges, column_ranges)


def _ranges(corners: Any, length: int) -> list[tuple[int, int]]:
    first, stop = (int(end) for end in np.clip([corners.min() - 1, corners.max() + 2], 0, length))
    return [(start, min(start + WINDOW_SIDE, stop)) for start in range(first, stop, WINDOW_SIDE)]


def _cell_sizes(raster: Any, to_metres: Any, rows: Any, column: float) -> Any:
    """For each row, since the area of a cell changes with latitude and hardly with longitude."""
    left, right, top, bottom = (
        np.array(to_metres.transform(*_apply(raster.transform, column + across, rows + down)))
        for across, down in ((-0.5, 0.5), (0.5, 0.5), (0, 0), (0, 1))
    )
    width, height = right - left, bottom - top
    return np.sqrt(np.abs(width[0] * height[1] - width[1] * height[0]))
