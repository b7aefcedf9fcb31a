"""Rectangles in longitude and latitude that stand in for borders."""

from typing import NamedTuple

KM_PER_DEGREE_EAST = 75.0
KM_PER_DEGREE_NORTH = 111.0


class Box(NamedTuple):
    west: float
    south: float
    east: float
    north: float


STATE_BOXES = {
    1: Box(16.1, 47.1, 17.0, 48.1),
    2: Box(12.4, 46.5, 15.0, 47.1),
    3: Box(14.8, 47.9, 16.1, 48.9),
    4: Box(12.9, 47.9, 14.8, 48.7),
    5: Box(12.4, 47.1, 13.8, 47.9),
    6: Box(13.8, 47.1, 16.1, 47.9),
    7: Box(10.3, 46.8, 12.4, 47.6),
    8: Box(9.6, 46.9, 10.3, 47.6),
    9: Box(16.1, 48.1, 16.5, 48.4),
}


def tile(box: Box, pieces: int) -> list[Box]:
    """Cut a box into pieces of equal area, always across the longer side."""
    if pieces == 1:
        return [box]
    first = pieces // 2
    width, height = box.east - box.west, box.north - box.south
    if width * KM_PER_DEGREE_EAST >= height * KM_PER_DEGREE_NORTH:
        cut = box.west + width * first / pieces
        halves = box._replace(east=cut), box._replace(west=cut)
    else:
        cut = box.south + height * first / pieces
        halves = box._replace(north=cut), box._replace(south=cut)
    return tile(halves[0], first) + tile(halves[1], pieces - first)
