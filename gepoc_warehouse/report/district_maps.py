"""Maps of the political districts."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.ticker import LogLocator, NullLocator

from gepoc_warehouse.report.canvas import Chart, finish
from gepoc_warehouse.report.queries import Marts

_TOLERANCE_DEGREES = 0.008  # Less than a pixel.


@dataclass(frozen=True)
class DistrictMaps:
    charts: list[Chart]
    districts: pd.DataFrame
    year: int


def district_maps(marts: Marts) -> DistrictMaps | None:
    year, borders = marts.best_known_year("population", "districts"), marts.borders("districts")
    if year is None or borders.empty or (people := marts.district_population(year)).empty:
        return None
    districts = borders.merge(people, on="region_id")
    if districts.empty:
        return None
    districts["name"] = districts["region_id"].map(marts.name)
    districts["older_percent"] = 100 * districts["older"] / districts["persons"]
    districts["density"] = districts["persons"] / districts["area_km2"]

    outlines = outlines_of(districts, _TOLERANCE_DEGREES)
    ages, totals = (marts.basis("population", "districts", column)[year] for column in ("basis", "total_basis"))
    charts = [
        _map(outlines, districts, "older_percent", f"Per cent aged 65 or more, {year} ({ages})", Normalize(), "YlGnBu"),
        _map(outlines, districts, "density", f"People per km², {year} ({totals})", LogNorm(), "YlOrBr"),
    ]
    return DistrictMaps(charts, districts, year)


def outlines_of(borders: pd.DataFrame, tolerance_degrees: float) -> list[Path]:
    """Simplified as one coverage, so that no slivers open between neighbours."""
    shapes = shapely.from_wkb([bytes(geometry) for geometry in borders["geometry"]])
    return [_outline(shape) for shape in shapely.orient_polygons(shapely.coverage_simplify(shapes, tolerance_degrees))]


def map_axes(patches: PathCollection, **scale: Any) -> Axes:
    """The patches above their colour scale."""
    figure = Figure(figsize=(5.6, 3.5))
    axes = figure.add_axes((0.01, 0.15, 0.98, 0.84))
    axes.add_collection(patches, autolim=False)
    corners = np.concatenate([np.asarray(outline.vertices) for outline in patches.get_paths()])
    (west, south), (east, north) = corners.min(axis=0), corners.max(axis=0)
    axes.set(xlim=(west, east), ylim=(south, north), aspect=1 / math.cos(math.radians((south + north) / 2)))
    axes.set_axis_off()
    scale_axes = figure.add_axes((0.2, 0.09, 0.6, 0.035))
    figure.colorbar(patches, cax=scale_axes, orientation="horizontal", **scale)
    scale_axes.xaxis.set_minor_locator(NullLocator())
    return axes


def _outline(shape: shapely.Geometry) -> Path:
    rings = shapely.get_rings(shapely.get_parts(shape))
    return Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))


def _map(
    outlines: list[Path], districts: pd.DataFrame, column: str, title: str, norm: Normalize, colours: str
) -> Chart:
    patches = PathCollection(outlines, cmap=colours, norm=norm, edgecolor="#5c6670", linewidth=0.3)
    patches.set_array(districts[column].to_numpy())
    ticks = LogLocator(subs=(1, 3)) if isinstance(norm, LogNorm) else None
    axes = map_axes(patches, ticks=ticks, format="{x:,g}")
    low, high = (districts.sort_values(column).iloc[end] for end in (0, -1))
    extremes = f"from {low[column]:,.1f} in {low['name']} to {high[column]:,.1f} in {high['name']}"
    return finish(axes, title, f"Map of the districts. {title}: {extremes}.")
