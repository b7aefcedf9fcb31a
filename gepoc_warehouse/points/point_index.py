"""Find the points in a box without making a geometry of each."""

import numpy as np
from numpy.typing import NDArray

from gepoc_warehouse.points.patches import Floats


class PointIndex:
    def __init__(self, x: Floats, y: Floats) -> None:
        self._order = np.argsort(x)
        self._x, self._y = x[self._order], y[self._order]

    def within(self, west: float, south: float, east: float, north: float) -> NDArray[np.intp]:
        """Their positions, in ascending order. The edges of the box belong to it."""
        strip = slice(np.searchsorted(self._x, west), np.searchsorted(self._x, east, side="right"))
        y = self._y[strip]
        return np.sort(self._order[strip][(y >= south) & (y <= north)])
