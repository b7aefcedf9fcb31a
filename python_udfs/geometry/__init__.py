"""Geometry on arrays of shapely polygons. Lengths and areas are in metres, in the equal-area EPSG:3035."""

from typing import Any

from numpy.typing import NDArray

Shape = Any
Shapes = NDArray[Any]

EQUAL_AREA = 3035
LONGITUDE_LATITUDE = 4326
