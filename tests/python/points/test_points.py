import subprocess
import sys
from functools import partial

import duckdb
import numpy as np
import pytest
import shapely
from pyproj import Transformer
from scipy.stats import chisquare

from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.points import Geography, locate_points, sample_points

LEVEL = "municipalities"
TO_METRES = Transformer.from_crs(4326, 3035, always_xy=True)
HOLE, EXCLAVE = shapely.box(11, 47, 12, 48), shapely.box(15, 47, 15.5, 47.5)
# Edges of hundreds of kilometres, which bend by kilometres when projected.
BORDERS = {
    "1": shapely.box(10, 46, 14, 49).difference(HOLE).union(EXCLAVE),
    "2": HOLE,
    "3": shapely.box(14, 46, 16, 49).difference(EXCLAVE),
}
# Longitude, latitude, side and persons. The border between 1 and 3 halves the last cell.
CELLS = [(13, 47, 1000, 10), (13, 48, 2000, 30), (15.2, 47.2, 1000, 20), (14, 48.5, 1000, 80)]


def write(path, borders=BORDERS, cells=CELLS):
    with duckdb.connect(path) as connection:
        connection.execute("""
            create table model_constants as select true as is_synthetic;
            create table region_borders (region_level varchar, region_id varchar, geometry blob);
            create table population_grid (easting double, northing double, cell_size double, persons double);
        """)
        for region_id, border in borders.items():
            connection.execute("insert into region_borders values (?, ?, ?)", [LEVEL, region_id, border.wkb])
        for x, y, *rest in cells:
            connection.execute("insert into population_grid values (?, ?, ?, ?)", [*TO_METRES.transform(x, y), *rest])
    return path


@pytest.fixture(scope="module")
def database(tmp_path_factory):
    return write(tmp_path_factory.mktemp("points") / "tiny.duckdb")


def assert_proportional(counts, weights):
    assert chisquare(counts, np.sum(counts) * np.divide(weights, np.sum(weights))).pvalue > 0.001


def test_points_are_uniform_by_true_area_and_avoid_the_hole(database):
    x, y = sample_points(database, LEVEL, "1", 300_000, use_raster=False)
    assert shapely.contains_xy(BORDERS["1"], x, y).all()
    assert not shapely.intersects_xy(HOLE, x, y).any()
    boxes = [shapely.box(w, s, w + 1, s + 1) for w in range(10, 14) for s in range(46, 49) if (w, s) != (11, 47)]
    boxes.append(EXCLAVE)
    west, south, east, north = shapely.bounds(boxes).T
    areas = (east - west) * (np.sin(np.radians(north)) - np.sin(np.radians(south)))
    assert_proportional([shapely.contains_xy(box, x, y).sum() for box in boxes], areas)


def test_points_follow_the_share_of_each_cell_inside_the_region(database):
    x, y = sample_points(database, LEVEL, "1", 50_000)
    assert shapely.contains_xy(BORDERS["1"], x, y).all()
    points = np.column_stack(TO_METRES.transform(x, y))
    offsets = [(points - TO_METRES.transform(lon, lat)) / side for lon, lat, side, _ in CELLS]
    in_cells = [offset[np.abs(offset).max(axis=1) < 0.50001] for offset in offsets]
    assert sum(map(len, in_cells)) == len(x)
    assert_proportional(list(map(len, in_cells)), [10, 30, 20, 40])
    assert_proportional(np.histogram2d(*in_cells[1].T, bins=3)[0].ravel(), np.ones(9))


def test_a_region_without_populated_cells_is_uniform(database, tmp_path):
    uniform = sample_points(database, LEVEL, "2", 50, use_raster=False)
    assert np.array_equal(sample_points(database, LEVEL, "2", 50), uniform)
    assert np.array_equal(sample_points(write(tmp_path / "bare.duckdb", cells=[]), LEVEL, "2", 50), uniform)


def test_the_seed_decides_the_points(database, tmp_path):
    first = sample_points(database, LEVEL, "1", 20, seed=5)
    reordered = write(tmp_path / "reordered.duckdb", cells=CELLS[::-1])
    assert np.array_equal(first, sample_points(reordered, LEVEL, 1, 20, seed=5))
    assert not np.isin(first, sample_points(database, LEVEL, "1", 20, seed=6)).any()


@pytest.mark.parametrize("use_raster", [True, False])
def test_each_entry_gets_a_point_in_its_own_region(database, use_raster):
    geography, rng = Geography(database, LEVEL, use_raster=use_raster), np.random.default_rng(0)
    homes = rng.choice(geography.region_ids, 5000)
    assert np.array_equal(geography.locate(*geography.sample(homes, rng)), homes)
    assert geography.locate(*geography.sample([3, 1, 3], rng)).tolist() == ["3", "1", "3"]
    assert geography.locate(*geography.sample([], rng)).tolist() == []


def test_locating_holes_exclaves_borders_and_the_outside(database):
    places = {
        (13, 47): "1",
        (11.5, 47.5): "2",
        (15.2, 47.2): "1",
        (15.2, 48): "3",
        (14, 47): "1",
        (11, 47): "1",
        (16, 49): "3",
        (9, 47): "",
        (np.nan, 47): "",
        (13, np.inf): "",
    }
    assert locate_points(database, LEVEL, *zip(*places, strict=True)).tolist() == list(places.values())


def test_mistakes_are_named(database, tmp_path):
    for arguments, message in (
        ((database, "parishes", "1", 1), "level 'parishes'. Choose from: municipalities"),
        ((database, LEVEL, "4", 0), "no region '4'. Its ids are 1, 2, 3"),
        ((database, LEVEL, "1", -1), "0 or more"),
        ((write(tmp_path / "empty.duckdb", {}), LEVEL, "1", 1), "has no borders. Put"),
        ((tmp_path / "absent.duckdb", LEVEL, "1", 1), "does not exist"),
    ):
        with pytest.raises(GepocError, match=message):
            sample_points(*arguments)
    with pytest.raises(GepocError, match="shape"):
        locate_points(database, LEVEL, [1, 2], [1])


def attached(path):
    connection = duckdb.connect()
    return connection.execute(f"attach '{path}' as mine; use mine")


@pytest.mark.parametrize(
    "open_database",
    [
        partial(duckdb.connect, read_only=read_only, config=config)
        for read_only in (True, False)
        for config in ({}, {"threads": 1})
    ]
    + [attached],
)
def test_the_caller_may_have_the_database_open(database, tmp_path, open_database):
    expected = sample_points(database, LEVEL, "1", 20)
    with open_database(path := write(tmp_path / "open.duckdb")) as connection:
        assert np.array_equal(sample_points(path, LEVEL, "1", 20), expected)
        assert np.array_equal(sample_points(connection, LEVEL, "1", 20), expected)
        assert locate_points(str(path), LEVEL, [11.5], [47.5]).tolist() == ["2"]
        assert connection.execute("select count(*) from region_borders").fetchall() == [(3,)]


@pytest.mark.parametrize("config", [{}, {"threads": 1}])
def test_a_writers_changes_are_seen_and_its_lock_stays(tmp_path, config):
    with duckdb.connect(path := write(tmp_path / "open.duckdb"), config=config) as connection:
        connection.execute("update region_borders set region_id = 'mine' where region_id = '2'")
        assert locate_points(path, LEVEL, [11.5], [47.5]).tolist() == ["mine"]
        other_program = [sys.executable, "-c", "import duckdb, sys; duckdb.connect(sys.argv[1])", path]
        assert "lock" in subprocess.run(other_program, capture_output=True, text=True).stderr
