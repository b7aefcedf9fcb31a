"""The regions of one level, held in memory for many draws and look-ups."""

from typing import Any

import duckdb
import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike, NDArray
from pyproj import Transformer

from gepoc_sources.readers.geo.extent import EQUAL_AREA, LONGITUDE_LATITUDE
from gepoc_sources.readers.problems import listing
from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.points.grid import Grid
from gepoc_warehouse.points.opening import Database, opened
from gepoc_warehouse.points.patches import Floats, Patches
from gepoc_warehouse.points.point_index import PointIndex

MAX_EDGE = 0.005  # degrees; so short an edge bends by millimetres when it is projected
BATCH = 500_000
MAX_REDRAWS = 100


class Geography:
    """Reads the warehouse once, from a path or a connection. A region is triangulated when it is first drawn from."""

    def __init__(self, database: Database, region_level: str, *, use_raster: bool = True) -> None:
        name = "The database" if isinstance(database, duckdb.DuckDBPyConnection) else str(database)
        with opened(database) as connection:
            try:
                borders = _read_borders(connection, name, region_level)
                self._grid = Grid(connection) if use_raster else None
            except duckdb.CatalogException as error:
                raise GepocError(f"{name} lacks the marts of borders. Run `gepoc build` again.") from error
        self.region_level = region_level
        self.region_ids: NDArray[np.str_] = np.array(list(borders))
        self._positions = {region_id: position for position, region_id in enumerate(borders)}
        self._borders = shapely.from_wkb(list(borders.values()))
        shapely.prepare(self._borders)
        self._to_metres = Transformer.from_crs(LONGITUDE_LATITUDE, EQUAL_AREA, always_xy=True)
        self._patches: dict[int, Patches] = {}

    def sample(self, region_ids: ArrayLike, rng: np.random.Generator) -> tuple[Floats, Floats]:
        """Longitudes and latitudes: one point for each entry, in that entry's region."""
        entries, distinct = pd.factorize(pd.Series(region_ids), use_na_sentinel=False)
        regions = np.array([self._position(region_id) for region_id in distinct], np.int16)[entries]
        counts = np.bincount(regions)
        members = np.split(np.argsort(regions, kind="stable"), counts.cumsum())
        points = np.empty((2, len(regions)))
        for region in np.flatnonzero(counts).tolist():
            points[:, members[region]] = self._draw(region, counts[region], rng)
        return points[0], points[1]

    def sample_region(self, region_id: str | int, count: int, rng: np.random.Generator) -> tuple[Floats, Floats]:
        if not isinstance(count, int | np.integer) or count < 0:
            raise GepocError(f"The number of points must be a whole number, 0 or more, not {count!r}.")
        longitudes, latitudes = self._draw(self._position(region_id), count, rng)
        return longitudes, latitudes

    def locate(self, longitudes: ArrayLike, latitudes: ArrayLike) -> NDArray[np.str_]:
        """The id of each point's region, or '' outside. A point on a shared border gets the first id in order."""
        shape = np.shape(longitudes)
        if shape != np.shape(latitudes):
            raise GepocError(f"The longitudes have shape {shape}, but the latitudes {np.shape(latitudes)}.")
        x, y = (np.asarray(values, float).ravel() for values in (longitudes, latitudes))
        index = PointIndex(x, y)
        found = np.full(len(x), -1, np.int16)
        for region, border in enumerate(self._borders):
            nearby = index.within(*border.bounds)
            nearby = nearby[found[nearby] < 0]
            found[nearby[shapely.intersects_xy(border, x[nearby], y[nearby])]] = region
        return np.append(self.region_ids, "")[found].reshape(shape)

    def _position(self, region_id: object) -> int:
        if str(region_id) not in self._positions:
            known = listing(self.region_ids, limit=5)
            raise GepocError(f"Level {self.region_level} has no region '{region_id}'. Its ids are {known}.")
        return self._positions[str(region_id)]

    def _draw(self, region: int, count: int, rng: np.random.Generator) -> Floats:
        border = self._borders[region]
        if region not in self._patches:
            self._patches[region] = self._patches_of(border)
        points = np.empty((2, count))
        for start in range(0, count, BATCH):
            pending = np.arange(start, min(start + BATCH, count))
            # The published border decides: the rare point between it and its projection is drawn again.
            for _ in range(MAX_REDRAWS):
                drawn = self._patches[region].draw(len(pending), rng)
                x, y = self._to_metres.transform(drawn[:, 0], drawn[:, 1], direction="INVERSE")
                points[:, pending] = x, y
                pending = pending[~shapely.contains_xy(border, x, y)]
                if not len(pending):
                    break
            else:
                raise GepocError(f"Region {self.region_ids[region]} is too thin to hold a point.")
        return points

    def _patches_of(self, border: Any) -> Patches:
        region = shapely.transform(shapely.segmentize(border, MAX_EDGE), self._to_metres.transform, interleaved=False)
        # Rings that nearly touch can cross once they are projected.
        region = shapely.make_valid(region, method="structure", keep_collapsed=False)
        populated = self._grid.patches_in(region) if self._grid else None
        return populated or Patches.of_polygons([region], np.ones(1))


def _read_borders(connection: duckdb.DuckDBPyConnection, database: str, level: str) -> dict[str, bytes]:
    query = "select region_id::varchar, geometry from main.region_borders where region_level = ? order by 1"
    if borders := dict(connection.execute(query, [level]).fetchall()):
        return borders
    levels = connection.execute("select distinct region_level from main.region_borders order by 1").fetchall()
    if not levels:
        raise GepocError(f"{database} has no borders. Put municipal borders into the raw folder, and build again.")
    raise GepocError(
        f"{database} has no borders for level '{level}'. Choose from: {listing(row[0] for row in levels)}."
    )
