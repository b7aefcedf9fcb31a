"""The shapes of the world's units, in longitude and latitude, on the boundaries of an earlier year."""

from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
import shapely

from gepoc_sources.sample.world.axes import Floats
from gepoc_sources.sample.world.geography import UNDIVIDED_VIENNA, VIENNA
from gepoc_sources.sample.world.plane import Box
from python_udfs.project import read_seed

Shapes = dict[int, Any]

VERTEX_SPACING = 0.02  # degrees, like the other lengths
WIGGLE = 0.004
ENCLAVE_RADIUS = 0.06
EXCLAVE_RADIUS = 0.025


def boxes_of(units: pd.DataFrame) -> dict[int, Box]:
    return {code: Box(*box) for code, *box in units[["unit", *Box._fields]].itertuples(index=False)}


def municipal_shapes(units: pd.DataFrame, status_year: int) -> Shapes:
    """With straight edges. Vienna is there twice: as one, and as its districts."""
    changes = read_seed("boundary_changes")
    later = changes[(changes["effective_year"] > status_year) & changes["new_code"].isin(units["unit"])]
    boxes = boxes_of(units)
    pieces: dict[int, list[Box]] = {}
    for unit, municipality, state in units[["unit", "municipality", "state"]].itertuples(index=False):
        for code, box in _former_parts(unit, boxes, later) or [(municipality, boxes[unit])]:
            for owner in (code, UNDIVIDED_VIENNA) if state == VIENNA else (code,):
                pieces.setdefault(owner, []).append(box)
    shapes = {code: shapely.union_all([shapely.box(*box) for box in parts]) for code, parts in sorted(pieces.items())}

    ordinary = units[(units["kind"] != "city") & ~units["unit"].isin(changes["new_code"])]
    first, second, third, *_ = ordinary.groupby("district")["unit"].agg(list)
    _enclose(shapes, host=first[-2], enclave=first[-1])
    _add_exclave(shapes, host=second[0], owner=third[0])
    return shapes


def wiggled(shape: Any) -> Any:
    """Neighbours bend alike, except where a corner of one lies on an edge of the other: that leaves slivers."""
    polygons = [
        shapely.Polygon(_bent(part.exterior), [_bent(hole) for hole in part.interiors])
        for part in shapely.get_parts(shape)
    ]
    return polygons[0] if len(polygons) == 1 else shapely.MultiPolygon(polygons)


def _bent(ring: Any) -> Floats:
    corners = shapely.get_coordinates(ring)
    points = np.concatenate([_along(start, end) for start, end in pairwise(corners)])
    x, y = points.T
    return np.asarray(points + WIGGLE * np.column_stack([np.sin(61 * y + 7 * x), np.sin(53 * x - 11 * y)]))


def _along(start: Floats, end: Floats) -> Floats:
    """The start, and the edge's crossings of one grid, so that neighbours get the same vertices."""
    axis = np.abs(end - start).argmax()
    low, high = sorted([start[axis], end[axis]])
    lines = np.arange(np.ceil(low / VERTEX_SPACING + 0.01), high / VERTEX_SPACING - 0.01) * VERTEX_SPACING
    shares = np.sort((lines - start[axis]) / (end[axis] - start[axis]))
    return np.asarray(start + np.outer([0, *shares], end - start))


def _former_parts(code: int, boxes: dict[int, Box], changes: pd.DataFrame) -> list[tuple[int, Box]]:
    """Strips of a successor's box. The part of a split municipality faces its other part."""
    parts = changes[changes["new_code"] == code].sort_values("share", kind="stable")
    if parts.empty:
        return []
    box = boxes[code]
    partners = changes.loc[changes["old_code"].isin(parts["old_code"]) & (changes["new_code"] != code), "new_code"]
    other = boxes[partners.iloc[0]] if len(partners) else box
    low, high = ("south", "north") if other.south != box.south else ("west", "east")
    if getattr(other, low) > getattr(box, low):
        parts = parts[::-1]
    shares = np.cumsum([0, *parts["share"]])
    cuts = np.interp(shares, [0, shares[-1]], [getattr(box, low), getattr(box, high)])
    return [(old, box._replace(**{low: cuts[n], high: cuts[n + 1]})) for n, old in enumerate(parts["old_code"])]


def _disc_inside(box: Any, radius: float, quad_segs: int) -> Any:
    room = box.centroid.distance(box.exterior)
    return box.centroid.buffer(min(radius, 0.7 * room), quad_segs=quad_segs)


def _enclose(shapes: Shapes, host: int, enclave: int) -> None:
    whole = shapes[host].union(shapes[enclave])
    shapes[enclave] = _disc_inside(shapes[enclave], ENCLAVE_RADIUS, quad_segs=4)
    shapes[host] = whole.difference(shapes[enclave])


def _add_exclave(shapes: Shapes, host: int, owner: int) -> None:
    exclave = _disc_inside(shapes[host], EXCLAVE_RADIUS, quad_segs=3)
    shapes[host] = shapes[host].difference(exclave)
    shapes[owner] = shapes[owner].union(exclave)
