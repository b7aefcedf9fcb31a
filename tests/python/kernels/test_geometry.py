from types import SimpleNamespace

import duckdb
import geopandas as gpd
import numpy as np
import pyarrow as pa
import pytest
import shapely
from shapely import box

from gepoc_sources.sample.randomness import random_stream
from gepoc_sources.sample.sizes import SIZES
from gepoc_sources.sample.world.geography import build_units
from gepoc_sources.sample.writers.borders import write_borders
from python_udfs.geometry.redrawing import redraw
from python_udfs.geometry.repair import clean_coverage, holes_in
from python_udfs.tables.borders import inspect_levels

KM = 1000


def clean(*shapes, precise=()):
    return clean_coverage(np.array(shapes), np.isin(range(len(shapes)), precise))


def is_seamless(shapes):
    whole = shapely.union_all(shapes)
    return shapely.is_valid(shapes).all() and shapely.coverage_is_valid(shapes) and not holes_in(whole)


@pytest.mark.parametrize("seed", range(8))
def test_a_shaken_grid_becomes_a_coverage(seed):
    rng = np.random.default_rng(seed)
    cells = [box(x * KM, y * KM, (x + 2) * KM, (y + 2) * KM) for x in range(0, 8, 2) for y in range(0, 8, 2)]
    rings = [np.array(cell.segmentize(500).exterior.coords[:-1]) for cell in cells]
    cleaned = clean(*(shapely.Polygon(ring + rng.normal(0, 20, ring.shape)) for ring in rings))
    assert is_seamless(cleaned)
    assert shapely.area(cleaned) == pytest.approx(4 * KM**2, rel=0.06)


def test_holes_and_exclaves_stay():
    town, exclave = box(KM, KM, 2 * KM, 2 * KM), box(9 * KM, 0, 10 * KM, KM)
    around = shapely.union(box(0, 0, 3 * KM, 3 * KM).difference(town), exclave)
    assert shapely.equals(clean(around, town), [around, town]).all()


def test_a_crack_that_is_open_to_the_outside_is_shared():
    west, east = clean(box(0, 0, 980, 5 * KM), box(1020, 0, 2 * KM, 5 * KM))
    assert (west.area, east.area) == pytest.approx((5 * KM**2, 5 * KM**2), rel=1e-3)


def test_a_wide_gap_behind_a_crack_is_shared():
    gap = box(700, 3 * KM, 1300, 4 * KM).union(box(980, 0, 1020, 3 * KM))
    cleaned = clean(*(box(x, 0, x + KM, 5 * KM).difference(gap) for x in (0, KM)))
    assert is_seamless(cleaned)
    assert shapely.area(cleaned) == pytest.approx(5 * KM**2, rel=5e-3)


@pytest.mark.parametrize(("size", "seed"), [("full", 77), ("small", 1), ("tenth", 2)])
def test_a_samples_vienna_is_joined_to_its_surroundings(tmp_path, size, seed):
    units = build_units(SIZES[size], random_stream(seed, "geography"))
    write_borders(SimpleNamespace(units=units), tmp_path)
    country, city = (
        gpd.read_file(tmp_path / f"{name}.json").to_crs(3035) for name in ("gemeinden_95_geo", "ZAEHLBEZIRKOGD")
    )
    around = country[(country["iso"] < "90001") & country.dwithin(box(*city.total_bounds), 5 * KM)]
    assert is_seamless(clean(*city.geometry, *around.geometry, precise=range(len(city))))


def test_a_precise_shape_keeps_its_outline():
    old_city, city = box(KM, KM, 3 * KM, 3 * KM), box(1300, 800, 2700, 3200)
    halves = [box(x, 0, x + 2 * KM, 4 * KM).difference(old_city) for x in (0, 2 * KM)]
    cleaned = clean(*halves, city, precise=[2])
    assert is_seamless(cleaned)
    assert cleaned[2].symmetric_difference(city).area < 1
    assert cleaned[0].area == pytest.approx(cleaned[1].area, rel=1e-3)


def test_a_self_intersection_keeps_both_loops():
    [mended] = clean(shapely.Polygon([(0, 0), (2 * KM, 2 * KM), (2 * KM, 0), (0, 2 * KM)]))
    assert mended.is_valid
    assert mended.area == pytest.approx(2 * KM**2)


def test_a_split_goes_by_its_shares_towards_each_successor():
    north, middle, south = (box(0, y, 4, y + 4) for y in (8, 4, 0))
    regions = redraw({1: north, 2: middle, 3: south}, [(1, 10, 1), (2, 10, 0.25), (2, 30, 0.75), (3, 30, 1)])
    assert regions[10].bounds == pytest.approx((0, 7, 4, 12))
    assert regions[30].bounds == pytest.approx((0, 0, 4, 7))


def test_a_merger_is_undone_from_west_to_east():
    regions = redraw({9: box(0, 0, 10, 1)}, [(9, 1, 0.2), (9, 2, 0.3), (9, 3, 0.5)])
    assert [regions[code].bounds[2] for code in (1, 2, 3)] == pytest.approx([2, 5, 10])


@pytest.mark.parametrize(
    ("shapes", "faults"),
    [
        ([box(0, 0, 1, 1), box(1, 0, 2, 1)], (0, 0, 0)),
        ([shapely.Polygon([(0, 0), (2, 2), (2, 0), (0, 2)]), box(5, 5, 6, 6)], (1, 0, 0)),
        ([box(0, 0, 2, 1), box(1, 0, 3, 1)], (0, 2, 0)),
        ([box(0, 0, 3, 3).difference(box(1, 1, 2, 2))], (0, 0, 1)),
    ],
)
def test_the_builds_inspection_finds_each_fault(shapes, faults):
    rows = [{"region_level": "x", "region_id": str(id(shape)), "geometry": shape.wkb} for shape in shapes]
    [found] = inspect_levels(duckdb.from_arrow(pa.Table.from_pylist(rows))).to_pylist()
    assert tuple(found.values())[1:] == faults
