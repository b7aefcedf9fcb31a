"""GeoJSON borders of the municipalities and of Vienna's registration districts, with the flaws of real ones."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from gepoc_sources.sample.world.geography import UNDIVIDED_VIENNA, VIENNA
from gepoc_sources.sample.world.history import World
from gepoc_sources.sample.world.shapes import boxes_of, municipal_shapes, wiggled
from gepoc_sources.sample.writers import ogd

AREA_STATUS = 2019  # before a split and two merges
SLIP = 0.0003  # degrees: some 30 metres
SLIPPING_EVERY = 7
VIENNA_OFFSET = (0.002, -0.001)  # the city's own survey does not quite fit the national map


def write_borders(world: World, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    shapes = {code: wiggled(shape) for code, shape in municipal_shapes(world.units, AREA_STATUS).items()}
    names = ogd.municipality_names(world.units)
    first, *others = (code for code in shapes if code < UNDIVIDED_VIENNA)
    shapes[first] = _with_loop(shapes[first])
    for code in others[::SLIPPING_EVERY]:
        shapes[code] = _moved(shapes[code], (SLIP, SLIP))
    _write(
        folder / "gemeinden_95_geo.json",
        (({"name": names[code], "iso": str(code)}, shape) for code, shape in shapes.items()),
    )
    _write(
        folder / "ZAEHLBEZIRKOGD.json",
        (
            ({"ZBEZ": f"{code // 10_000 % 100:02}{code % 100:02}"}, _moved(wiggled(shapely.box(*box)), VIENNA_OFFSET))
            for code, box in boxes_of(world.units[world.units["state"] == VIENNA]).items()
        ),
        crs={"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::4326"}},
    )


def _moved(shape: Any, offset: tuple[float, float]) -> Any:
    return shapely.transform(shape, lambda points: points + offset)


def _with_loop(polygon: Any) -> Any:
    """Make one edge cross itself."""
    ring = shapely.get_coordinates(polygon.exterior)
    middle, along = (ring[2] + ring[3]) / 2, (ring[3] - ring[2]) / 8
    aside = middle + along[::-1] * (1, -1)
    return shapely.Polygon(np.insert(ring, 3, [aside + along, aside - along], axis=0), polygon.interiors)


def _write(path: Path, features: Iterable[tuple[dict[str, str], Any]], **members: Any) -> None:
    listed = [
        {
            "type": "Feature",
            "properties": properties,
            "geometry": shapely.transform(shape, lambda points: points.round(6)).__geo_interface__,
        }
        for properties, shape in features
    ]
    content = {"type": "FeatureCollection", "name": "SYNTHETIC", "features": listed, **members}
    path.write_bytes(json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode())
