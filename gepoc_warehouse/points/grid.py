"""The populated cells of the raster, cut to a region."""

from typing import Any

import duckdb
import numpy as np
import shapely

from gepoc_warehouse.points.patches import Patches
from gepoc_warehouse.points.point_index import PointIndex

MIN_PIECE_AREA = 1.0  # square metres; less is a cell that only touches the region


class Grid:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        query = "select easting, northing, cell_size, persons from main.population_grid where persons > 0 order by all"
        cells = connection.execute(query).df().to_numpy(float)
        self._centres, self._sizes, self._persons = cells[:, :2], cells[:, 2], cells[:, 3]
        self._reach = self._sizes.max(initial=0) / np.sqrt(2)  # from a centre to a corner
        self._index = PointIndex(*self._centres.T)

    def patches_in(self, region: Any) -> Patches | None:
        """Each cell weighs its persons times its share inside the region. None if no such cell is populated."""
        nearby = self._index.within(*shapely.bounds(region) + self._reach * np.array([-1, -1, 1, 1]))
        if not len(nearby):
            return None
        outline = region.boundary
        shapely.prepare([region, outline])
        centres = self._centres[nearby]
        is_at_edge = shapely.dwithin(outline, shapely.points(centres), self._reach)
        inner = nearby[~is_at_edge & shapely.contains_xy(region, centres)]
        whole = Patches.of_squares(self._centres[inner], self._sizes[inner], self._persons[inner])
        patches = whole.joined(self._clipped(nearby[is_at_edge], region))
        return patches if len(patches.weights) else None

    def _clipped(self, cells: Any, region: Any) -> Patches:
        centres, sizes = self._centres[cells], self._sizes[cells]
        squares = shapely.box(*(centres.T - sizes / 2), *(centres.T + sizes / 2))
        pieces, owners = shapely.get_parts(shapely.intersection(squares, region), return_index=True)
        is_kept = shapely.area(pieces) > MIN_PIECE_AREA
        return Patches.of_polygons(pieces[is_kept], (self._persons[cells] / sizes**2)[owners[is_kept]])
