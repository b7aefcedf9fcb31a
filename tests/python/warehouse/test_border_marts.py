import re
import shutil
import subprocess
import sys

import geopandas as gpd
import numpy as np
import pytest
import shapely
from builds import ROOT, succeeded

from gepoc_warehouse.points import locate_points, sample_points

MERGED_SINCE_2017 = ["40835", "41345", "41346", "41628", "61060", "61061"]


def borders(warehouse, level):
    rows = dict(warehouse.rows("select region_id, geometry from region_borders where region_level = ?", level))
    return gpd.GeoSeries.from_wkb(list(rows.values()), index=list(rows), crs=4326).sort_index()


def assert_covers_austria(warehouse):
    areas = []
    for level in warehouse.column("select distinct region_level from regions"):
        shapes = borders(warehouse, level)
        ids = warehouse.column("select region_id from regions where region_level = ? order by 1", level)
        assert shapes.index.tolist() == ids
        assert shapes.is_valid.all()
        assert shapes.is_valid_coverage()
        areas.append(shapes.to_crs(3035).area.sum() / 1e6)
    assert areas == pytest.approx([areas[0]] * 7, rel=1e-6)
    assert areas[0] == pytest.approx(83_880, rel=0.005)
    return areas[0]


def test_every_level_covers_austria(austria, figure):
    figure("area", assert_covers_austria(austria))
    assert austria.value("select count(*) from region_borders where is_approximate") == 0


def test_vienna_keeps_the_citys_own_outline_and_names_reach_regions(austria):
    assert austria.value("select area_km2 from region_borders where region_id = 'AT-9'") == pytest.approx(
        414.9, abs=0.1
    )
    assert austria.value("select count(*) from regions where name like 'Gemeinde %'") == 0


def test_the_borders_of_2017_are_brought_up_to_date(austria, stand_in):
    assert_covers_austria(stand_in)
    query = "select region_id from region_borders where is_approximate and region_level = 'municipalities' order by 1"
    assert stand_in.column(query) == ["61060", "61061"]
    then, now = (borders(each, "municipalities").to_crs(3035) for each in (stand_in, austria))
    # The publisher's two editions lie 280 m apart as a whole, which no merger can explain.
    offset = np.median(now.centroid.get_coordinates() - then.centroid.get_coordinates(), axis=0)
    then, now = then[MERGED_SINCE_2017].translate(*offset), now[MERGED_SINCE_2017]
    overlap = then.intersection(now).area / then.union(now).area
    assert overlap[["40835", "41628"]].min() > 0.95
    assert overlap.min() > 0.85
    # Each pair has an inner border that the older file cannot give: Afiesl lost its tip, and 62347 was split.
    for pair in (["41345", "41346"], ["61060", "61061"]):
        before, after = then[pair].union_all(), now[pair].union_all()
        assert before.intersection(after).area / before.union(after).area > 0.95


def test_the_samples_hole_exclave_and_split_survive(sample):
    shapes = borders(sample, "municipalities")
    assert shapely.get_num_interior_rings(shapes.explode().to_numpy()).any()
    assert (shapely.get_num_geometries(shapes.to_numpy()) > 1).any()
    assert set(sample.column("select region_id from region_borders where is_approximate")) == {"61060", "61061"}


def test_the_raster_is_cut_to_the_country(sample):
    grid = sample.frame("from population_grid")
    [country] = borders(sample, "country").to_crs(3035)
    assert 0 < len(grid) < sample.value("select count(*) from raw.population_cells")
    assert shapely.contains_xy(country, grid.easting, grid.northing).all()


@pytest.mark.parametrize(("level", "region"), [("federalstates", "AT-3"), ("municipalities", "90001")])
def test_sampled_points_are_found_in_their_region(austria, level, region):
    points = sample_points(austria.path, level, region, 100_000, seed=3)
    assert np.unique(locate_points(austria.path, level, *points)).tolist() == [region]


def test_the_documented_python_runs(sample, tmp_path):
    # A copy, since one example opens the file for writing, which would lock the other tests out.
    shutil.copy(sample.path, tmp_path / "gepoc.duckdb")
    script = "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "geography.md").read_text(), re.DOTALL))
    succeeded(subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True))
    assert (tmp_path / "map.png").stat().st_size > 10_000
