"""Bring borders to another area status: merge what has merged, and approximate what was split."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np
import shapely
from scipy.optimize import brentq

from python_udfs.geometry import Shape
from python_udfs.geometry.repair import valid_polygons


def redraw(shapes: Mapping[int, Shape], links: Iterable[tuple[int, int, float]]) -> dict[int, Shape]:
    """`links` say what share of which drawn shape belongs to which region.

    A shape with several regions is shared out from the smallest share up. Each region takes the land that is
    nearest to the rest of it, or, if there is no rest, the land furthest west.
    """
    shares: dict[int, dict[int, float]] = defaultdict(dict)
    for drawn, region, share in sorted(links):
        shares[drawn][region] = share

    whole: dict[int, list[Shape]] = defaultdict(list)
    for drawn, regions in shares.items():
        if len(regions) == 1:
            whole[next(iter(regions))].append(shapes[drawn])

    pieces = defaultdict(list, {region: list(parts) for region, parts in whole.items()})
    for drawn, regions in shares.items():
        if len(regions) > 1:
            remainder = shapes[drawn]
            *smaller, largest = sorted(regions, key=regions.__getitem__)
            for region in smaller:
                start = shapely.union_all(whole[region]) if region in whole else _western_edge(remainder)
                taken, remainder = _take_nearest(remainder, start, regions[region] * shapes[drawn].area)
                pieces[region].append(taken)
            pieces[largest].append(remainder)
    return {region: parts[0] if len(parts) == 1 else shapely.union_all(parts) for region, parts in pieces.items()}


def _western_edge(shape: Shape) -> Shape:
    west, south, _, north = shape.bounds
    return shapely.LineString([(west, south), (west, north)])


def _take_nearest(shape: Shape, start: Shape, area: float) -> tuple[Shape, Shape]:
    far_enough = shape.distance(start) + 4 * shapely.minimum_bounding_radius(shape)
    reach = start.buffer(brentq(lambda distance: shape.intersection(start.buffer(distance)).area - area, 0, far_enough))
    taken, left = valid_polygons(np.array([shape.intersection(reach), shape.difference(reach)]))
    return taken, left
