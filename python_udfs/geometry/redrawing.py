"""Bring borders to another area status: merge what has merged, and approximate what was split."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np
import shapely
from scipy.optimize import brentq

from python_udfs.geometry import Shape
from python_udfs.geometry.repair import valid_polygons
from python_udfs.kernels.arrays import Floats


def redraw(shapes: Mapping[int, Shape], links: Iterable[tuple[int, int, float]]) -> dict[int, Shape]:
    """`links` say what share of which drawn shape belongs to which region.

    A shape with several regions is cut into strips with those shares of its area. The strips follow one another
    in the direction in which the rest of those regions lies, or else from west to east.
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
            centres = np.array([_centre(whole.get(region) or [shapes[drawn]]) for region in regions])
            direction = centres[-1] - centres[0] if (centres[-1] != centres[0]).any() else np.array([1.0, 0.0])
            in_turn = [list(regions)[index] for index in np.argsort(centres @ direction, kind="stable")]
            strips = cut_into_strips(shapes[drawn], np.array([regions[region] for region in in_turn]), direction)
            for region, strip in zip(in_turn, strips, strict=True):
                pieces[region].append(strip)
    return {region: parts[0] if len(parts) == 1 else shapely.union_all(parts) for region, parts in pieces.items()}


def _centre(parts: list[Shape]) -> Floats:
    return np.array(shapely.union_all(parts).centroid.coords[0])


def cut_into_strips(shape: Shape, shares: Floats, direction: Floats) -> list[Shape]:
    along = direction / np.linalg.norm(direction)
    centre, reach = np.array(shape.centroid.coords[0]), shapely.minimum_bounding_radius(shape) * 2 + 1
    across = np.array([-along[1], along[0]]) * reach

    def between(start: float, stop: float) -> Shape:
        near, far = centre + start * along, centre + stop * along
        return shape.intersection(shapely.Polygon([near - across, far - across, far + across, near + across]))

    def excess(stop: float, share: float) -> float:
        return float(between(-2 * reach, stop).area / shape.area - share)

    cuts = [brentq(excess, -reach, reach, args=(share,)) for share in np.cumsum(shares / shares.sum())[:-1]]
    strips = [between(start, stop) for start, stop in zip([-reach, *cuts], [*cuts, reach], strict=True)]
    return list(valid_polygons(np.array(strips)))
