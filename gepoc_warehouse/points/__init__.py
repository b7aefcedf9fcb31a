"""Draw residential coordinates in a region, and find the region of given coordinates."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gepoc_warehouse.points.geography import Geography
from gepoc_warehouse.points.opening import Database
from gepoc_warehouse.points.patches import Floats

__all__ = ["Geography", "locate_points", "sample_points"]


def sample_points(
    database: Database, region_level: str, region_id: str | int, count: int, *, seed: int = 0, use_raster: bool = True
) -> tuple[Floats, Floats]:
    """Longitudes and latitudes in one region: by the raster where it shows residents, otherwise uniform by area."""
    geography = Geography(database, region_level, use_raster=use_raster)
    return geography.sample_region(region_id, count, np.random.default_rng(seed))


def locate_points(
    database: Database, region_level: str, longitudes: ArrayLike, latitudes: ArrayLike
) -> NDArray[np.str_]:
    """The id of each point's region, or '' outside the country."""
    return Geography(database, region_level, use_raster=False).locate(longitudes, latitudes)
