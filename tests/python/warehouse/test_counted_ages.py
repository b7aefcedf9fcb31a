"""The published table of five-year ages of 2025. The shared builds lack it, so that it can judge their estimates."""

import shutil

import pytest
from builds import build_part

pytestmark = pytest.mark.builds


@pytest.fixture(scope="module")
def raw(real_data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("ages") / "raw"
    shutil.copytree(real_data / "austria", folder, ignore=shutil.ignore_patterns("statcube")).chmod(0o755)
    shutil.copy(next(real_data.glob("areas/Bev_2025_Alter*")), folder)
    return folder


@pytest.fixture(scope="module")
def refined(raw):
    return build_part(
        raw.parent,
        raw,
        "method: refined, scenario: trend, horizon: 2026",
        "population_by_age_group",
        "int_missed_age_classes",
        "int_population_by_municipality",
    )


def test_every_municipality_has_its_counted_people(refined):
    query = """
        with built as (
            select region_code as municipality_code, sex, least(age // 5 * 5, 85) as age_from, sum(persons) as found
            from intermediate.int_population_by_municipality where year = 2025 group by all
        )
        select count(*), count(*) filter (coalesce(found, 0) <> persons)
        from raw.area_ages left join built using (municipality_code, sex, age_from)
    """
    assert refined.rows(query) == [(2114 * 2 * 18, 0)]


def test_whole_classes_are_counted_and_have_no_width(refined):
    query = """
        select distinct age_group, basis = 'counted', low = high from population_by_age_group
        where year = 2025 and region_id in ('AT', 'AT-9', '60101', '92201') and age_group in ('6-9', '10-14', '80+')
    """
    assert sorted(refined.rows(query)) == [("10-14", True, True), ("6-9", False, False), ("80+", True, True)]


def test_the_papers_method_says_where_it_differs(refined, tmp_path):
    paper = build_part(tmp_path, refined, "method: paper, scenario: trend, horizon: 2026", "int_notices")
    [notice] = paper.column("from intermediate.int_notices where notice like '%table of ages%'")
    assert notice.startswith("On 1 January 2025 the paper's method differs from the table of ages in 2,114 munic")
    assert "and 0 states" in notice
