"""The steps from drawn borders to `region_borders` and `population_grid`."""

import geopandas as gpd
import numpy as np
import pyarrow as pa
import shapely
from duckdb import DuckDBPyRelation

from python_udfs.geometry import EQUAL_AREA, LONGITUDE_LATITUDE, Shapes
from python_udfs.geometry.redrawing import redraw
from python_udfs.geometry.repair import clean_coverage, holes_in, match_edges
from python_udfs.tables.frames import Frame, stream

# In degrees. Matching the edges can seal the mouth of a bay, so no gap is too wide to close.
_ANY_GAP = 1.0


def repair_borders(drawn: DuckDBPyRelation, links: DuckDBPyRelation) -> pa.Table:
    """The finest regions that the files can draw, as one coverage in longitude and latitude."""
    schema = pa.schema({"region_code": pa.int32(), "geometry": pa.binary()})
    rows = Frame.fetch(drawn, ["drawn_code"])
    if not len(rows):
        return schema.empty_table()

    cleaned = clean_coverage(shapely.from_wkb(rows["geometry"]), rows["is_precise"])
    for code in rows["drawn_code"][shapely.is_empty(cleaned)][:1]:
        raise ValueError(f"the border of {code} has no area of its own: its neighbours cover it")
    regions = redraw(
        dict(zip(rows["drawn_code"].tolist(), cleaned, strict=True)),
        links.select("drawn_code, region_code, share").fetchall(),
    )
    projected = _project(np.array(list(regions.values())), EQUAL_AREA, LONGITUDE_LATITUDE)
    return pa.table([list(regions), shapely.to_wkb(match_edges(projected, _ANY_GAP))], schema=schema)


def dissolve(parts: DuckDBPyRelation) -> pa.Table:
    """Join the parts of each region along their shared edges, so that the levels nest exactly."""
    schema = pa.schema(
        {"region_level": pa.string(), "region_id": pa.string(), "geometry": pa.binary(), "area_km2": pa.float64()}
    )
    levels = []
    for level, rows in Frame.fetch(parts, ["region_level", "region_id", "region_code"]).slices(["region_level"]):
        joined = {
            key["region_id"]: shapely.coverage_union_all(shapely.from_wkb(region["geometry"]))
            for key, region in rows.slices(["region_id"])
        }
        shapes = shapely.orient_polygons(np.array(list(joined.values())))
        area = shapely.area(_project(shapes, LONGITUDE_LATITUDE, EQUAL_AREA)) / 1e6
        levels.append(
            level | {"region_id": np.array(list(joined)), "geometry": shapely.to_wkb(shapes), "area_km2": area}
        )
    return stream(schema, levels).read_all()


def inspect_levels(borders: DuckDBPyRelation) -> pa.Table:
    """What the dbt tests need to know about the published geometry, which SQL alone cannot read."""
    counts = dict.fromkeys(["invalid_regions", "regions_that_overlap_or_misfit", "gaps"], pa.int32())
    levels = []
    for level, rows in Frame.fetch(borders, ["region_level", "region_id"]).slices(["region_level"]):
        shapes = shapely.from_wkb(rows["geometry"])
        is_valid = shapely.is_valid(shapes) & (shapely.area(shapes) > 0)
        misfits = ~shapely.is_empty(shapely.coverage_invalid_edges(shapes[is_valid]))
        gaps = [] if misfits.any() else holes_in(shapely.coverage_union_all(shapes[is_valid]))
        levels.append(level | dict(zip(counts, [(~is_valid).sum(), misfits.sum(), len(gaps)], strict=True)))
    return stream(pa.schema({"region_level": pa.string()} | counts), levels).read_all()


def cut_to_country(cells: DuckDBPyRelation, country: DuckDBPyRelation) -> pa.Table:
    """The cells whose centre lies in the country; none, if there is no border to cut by."""
    table = cells.order("northing, easting").to_arrow_table()
    outlines = shapely.from_wkb([geometry for (geometry,) in country.select("geometry").fetchall()])
    if not len(outlines):
        return table.slice(0, 0)
    [outline] = _project(outlines, LONGITUDE_LATITUDE, EQUAL_AREA)
    shapely.prepare(outline)
    return table.filter(shapely.contains_xy(outline, table["easting"].to_numpy(), table["northing"].to_numpy()))


def centres(borders: DuckDBPyRelation) -> pa.Table:
    rows = borders.order("municipality_code").to_arrow_table()
    points = shapely.centroid(shapely.from_wkb(rows["geometry"].to_pylist()))
    coordinates = {"easting": shapely.get_x(points), "northing": shapely.get_y(points)}
    return pa.table({"municipality_code": rows["municipality_code"]} | coordinates)


def _project(shapes: Shapes, source: int, target: int) -> Shapes:
    projected: Shapes = gpd.GeoSeries(shapes, crs=source).to_crs(target).to_numpy()
    return projected
