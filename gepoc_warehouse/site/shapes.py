"""The borders of a map's parts as SVG paths."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.site.areas import Area

_SIDE = 2000  # units along the longer side, so that whole numbers are finer than a screen


class Borders:
    def __init__(self, reader: Reader) -> None:
        query = "select region_level, region_id, geometry from region_borders"
        self._drawn = {row[:2]: row[2] for row in reader.tuples(query)}

    def map_of(self, parts: Sequence[Area]) -> dict[str, Any] | None:
        """Nothing if a part has no border."""
        pieces = [[self._drawn.get(member.source) for member in part.members or [part]] for part in parts]
        if not all(map(all, pieces)):
            return None
        shapes = [shapely.from_wkb(each) for each in pieces]
        shapes = [each[0] if len(each) == 1 else shapely.union_all(each) for each in shapes]
        west, south, east, north = shapely.total_bounds(shapes)
        stretch = np.array([math.cos(math.radians((south + north) / 2)), -1])
        extent = stretch * (east - west, south - north)
        scale = _SIDE / extent.max()
        flat = shapely.transform(shapes, lambda points: (points - (west, north)) * stretch * scale)
        return {"size": np.ceil(extent * scale).tolist(), "paths": list(map(_path, shapely.simplify(flat, 1)))}


def _path(shape: Any) -> str:
    rings = []
    for ring in shapely.get_rings(shapely.get_parts(shape)):
        points = np.rint(shapely.get_coordinates(ring)).astype(int)
        steps = " ".join(map(str, np.diff(points[:-1], axis=0).ravel().tolist())).replace(" -", "-")
        rings.append(f"M{points[0, 0]} {points[0, 1]}l{steps}z")
    return "".join(rings)
