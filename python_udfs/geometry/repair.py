"""Turn polygons that almost fit together into a coverage: valid, without overlaps and without gaps."""

from collections.abc import Iterable

import numpy as np
import shapely

from python_udfs.geometry import Shape, Shapes
from python_udfs.kernels.arrays import Bools

# Where two neighbours are drawn apart up to the national border, the gap is no hole. Narrower than this, it is closed.
_CRACK_WIDTH = 100.0
# Gaps below this width come from arithmetic, and may go to any neighbour.
_HAIRLINE = 1.0
# A gap is shared out by points on its edge: so many metres apart, but only so many of them.
_EDGE_SPACING, _EDGE_POINTS = 25.0, 120


def valid_polygons(shapes: Shapes) -> Shapes:
    """Mend self-intersections, and drop the lines and points that this or a cut leaves behind."""
    mended, is_broken = shapes.copy(), ~shapely.is_valid(shapes)
    mended[is_broken] = shapely.make_valid(shapes[is_broken], method="structure", keep_collapsed=False)
    for index in np.flatnonzero(~np.isin(shapely.get_type_id(mended), (3, 6))):
        parts = shapely.get_parts(shapely.get_parts(mended[index]))
        mended[index] = shapely.union_all([shapely.Polygon(), *parts[shapely.get_dimensions(parts) == 2]])
    result: Shapes = mended
    return result


def clean_coverage(shapes: Shapes, is_precise: Bools) -> Shapes:
    """Overlaps go to the neighbour with the longest border, and each part of a gap to the nearest one.

    Precise shapes (Vienna's own map) keep their outline, and the others give way to them.
    """
    shapes = valid_polygons(shapes)
    if is_precise.any():
        outline = shapely.union_all(shapes[is_precise])
        overlapping = ~is_precise & shapely.intersects(shapes, outline)
        shapes[overlapping] = valid_polygons(shapely.difference(shapes[overlapping], outline))
    shapes = shapely.coverage_clean(shapes, gap_width=_HAIRLINE)
    shapes = _fill(shapes, _gaps(shapes), is_precise)
    # A closed crack may have been the only way out of a wider gap, which is a hole only now.
    land = shapely.coverage_union_all(shapes)
    if holes := holes_in(land):
        shapes = _fill(shapes, shapely.get_parts(shapely.union_all(holes).difference(land)), is_precise)
    return shapes


def _fill(shapes: Shapes, gaps: Iterable[Shape], is_precise: Bools) -> Shapes:
    tree = shapely.STRtree(shapes)
    filled = shapes.copy()
    for gap in gaps:
        neighbours = tree.query(gap, "dwithin", _HAIRLINE)
        takers = neighbours if is_precise[neighbours].all() else neighbours[~is_precise[neighbours]]
        filled[takers] = shapely.union(filled[takers], _share_out(gap, shapes[takers]))
    return match_edges(filled, _HAIRLINE)


def match_edges(shapes: Shapes, gap_width: float) -> Shapes:
    """Give neighbours the same vertices again, after a cut or a change of projection."""
    matched: Shapes = shapely.coverage_clean(valid_polygons(shapes), gap_width=gap_width)
    return matched


def holes_in(shape: Shape) -> list[Shape]:
    return [shapely.Polygon(ring) for part in shapely.get_parts(shape) for ring in part.interiors]


def _gaps(shapes: Shapes) -> list[Shape]:
    """No other country has an enclave in Austria, so every hole in the whole is a gap."""
    tree = shapely.STRtree(shapes)
    land = shapely.union_all(shapes)
    solid = shapely.union_all([land, *holes_in(land)])
    closed = solid.buffer(_CRACK_WIDTH / 2, join_style="mitre").buffer(-_CRACK_WIDTH / 2, join_style="mitre")
    cracks = [
        piece
        for piece in shapely.get_parts(closed.difference(solid))
        # Not a bend in the national border, nor a sliver left by the buffers.
        if piece.length > 10 * _CRACK_WIDTH
        and piece.area > piece.length * _HAIRLINE
        and len(tree.query(piece, "dwithin", _HAIRLINE)) > 1
    ]
    return [gap for gap in shapely.get_parts(shapely.union_all([solid, *cracks]).difference(land)) if gap.area > 0]


def _share_out(gap: Shape, neighbours: Shapes) -> Shapes:
    """The part of `gap` that is nearest to each neighbour."""
    edges = shapely.intersection(shapely.boundary(neighbours), gap.buffer(2 * _HAIRLINE))
    spacing = max(_EDGE_SPACING, gap.length / _EDGE_POINTS)
    points, owner = shapely.get_coordinates(shapely.segmentize(edges, spacing), return_index=True)
    points, first = np.unique(points.round(), axis=0, return_index=True)
    cells = shapely.voronoi_polygons(shapely.multipoints(points), extend_to=gap, ordered=True)
    cells = shapely.get_parts(cells) if len(points) > 1 else np.array([gap])
    nearest = [shapely.MultiPolygon(list(cells[owner[first] == each])) for each in range(len(neighbours))]
    # A buffer of 0 dissolves each neighbour's cells, several times faster than a union.
    return valid_polygons(shapely.intersection(valid_polygons(shapely.buffer(nearest, 0)), gap))
