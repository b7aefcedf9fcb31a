"""The intervals against counts that the build has not seen, and the fits that `make evidence` renews."""

import json
import shutil

import duckdb
import pandas as pd
import pytest
import raw_folders
from builds import build_part

from evidence import age_trials, coverage, futures, growth, totals
from evidence.__main__ import FIGURES
from python_udfs.project import read_seed

RANGES = {"0-14": ["0-5", "6-14"], "65+": ["65-79", "80+"], "80+": ["80+"]}


@pytest.mark.parametrize("year", [2005, 2015, 2025])
def test_the_marts_intervals_cover_the_municipalities_ages(refined_austria, truth, year):
    """The seeds were fitted to these places, so this checks only their way to the mart."""
    counts = pd.read_csv(truth / "municipal_ages_2002_2025.csv").query(f"year == {year}").groupby("municipality").sum()
    query = """
        select region_id::integer as code, age_group, low, high from population_by_age_group
        where scenario = 'trend' and region_level = 'municipalities' and year = ?
            and age_group in ('0-14', '65+', '80+')
    """
    built = refined_austria.frame(query, year).pivot(index="code", columns="age_group").reindex(counts.index).dropna()
    assert len(built) > 1200
    for group, classes in RANGES.items():
        assert (
            0.72
            <= counts[classes].sum(axis=1)[built.index].between(built["low", group], built["high", group]).mean()
            <= 0.88
        )


def interval(warehouse, places, ages, year, scenario="trend"):
    query = "select persons, low, high, basis from population_of_areas([?], ?, [?], ['f', 'm'], ?, ?)"
    [row] = warehouse.rows(query, scenario, [{"area": "a", "region_id": place} for place in places], ages, year, year)
    return row


@pytest.mark.parametrize(
    ("whole", "level", "start", "ages", "year"),
    [
        ("AT-8", "districts", "8", [6, 9], 2025),
        ("91001", "municipalities_registrationdistricts", "91001", [0, 100], 2024),
        ("308", "municipalities", "308", [65, 100], 2040),
        ("AT", "districts", "", [0, 14], 2010),
    ],
)
def test_a_complete_set_of_parts_has_the_interval_of_the_whole(refined_austria, whole, level, start, ages, year):
    parts = refined_austria.column(
        "select region_id from regions where region_level = ? and region_id ^@ ?", level, start
    )
    assert len(parts) > 3
    assert interval(refined_austria, parts, ages, year) == pytest.approx(interval(refined_austria, [whole], ages, year))


def width(warehouse, *arguments):
    persons, _, high, _ = interval(warehouse, *arguments)
    return high / persons - 1


def test_an_estate_makes_its_place_less_sure_once_it_stands(refined_austria):
    with_estate, without = (
        [width(refined_austria, ["30817"], [0, 100], year, scenario) for year in (2027, 2031)]
        for scenario in ("estate", "trend")
    )
    assert with_estate[0] == pytest.approx(without[0])
    assert with_estate[1] > 1.05 * without[1]


def test_viennas_future_is_less_sure_than_burgenlands(refined_austria):
    vienna, burgenland = (width(refined_austria, [state], [0, 100], 2035) for state in ("AT-9", "AT-1"))
    assert vienna > 1.5 * burgenland


def test_the_recorded_coverage_on_unseen_places_is_near_four_in_five():
    measured = {cell: share for cell, share in json.loads(FIGURES.read_text()).items() if "'s fit" not in cell}
    assert all(0.65 <= measured.pop(level) <= 0.92 for level in ("district", "state"))
    assert len(measured) == 48
    assert {cell: share for cell, share in measured.items() if not 0.72 <= share <= 0.88} == {}


@pytest.fixture
def with_two_counts(real_data, cases, tmp_path):
    raw_folders.with_latest_counts(tmp_path / "raw", real_data=real_data, cases=cases)
    shutil.copytree(real_data / "population-2022", tmp_path / "raw" / "2022")
    steps = ("int_municipal_shares", "int_mobility", "int_past_by_state")
    return build_part(tmp_path, tmp_path / "raw", "method: refined", *steps)


@pytest.mark.builds
@pytest.mark.evidence
def test_the_seeds_and_the_recorded_coverage_follow_from_the_counts(with_two_counts, real_data, truth):
    with duckdb.connect(with_two_counts.path, read_only=True) as built:
        refitted = {"path_shocks": futures.shocks(built), "growth_by_age": growth.growth_by_age(built, real_data)}
        refitted["interval_widths"] = totals.widths(built, truth).replace({"true": True, "false": False})
        trials = age_trials.trials(built, real_data, truth, age_trials.by_cohorts)
    for name, rows in refitted.items():
        pd.testing.assert_frame_equal(rows, read_seed(name), check_dtype=False, rtol=0.1, atol=1e-4)
    assert coverage.measured(trials) == pytest.approx(json.loads(FIGURES.read_text()), abs=0.02)
