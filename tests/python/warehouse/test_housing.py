"""Which estates are followed and which are refused, and what a dwelling brings."""

import shutil

import duckdb
import pytest
from builds import build_part
from raw_folders import ESTATE

from evidence.trials.housing import regression_on_dwellings

pytestmark = pytest.mark.builds

GRAZ = 60101


@pytest.fixture(scope="module")
def built(sample_raw, tmp_path_factory):
    folder = tmp_path_factory.mktemp("housing")
    raw = shutil.copytree(sample_raw, folder / "raw")
    (raw / "estate.csv").write_text(ESTATE.format(GRAZ, 10))
    return build_part(folder, raw, "method: refined, scenario: estate, horizon: 2030", "int_housing_assumed")


def housing_after(built, change):
    [compiled] = (built.path.parent / "target" / "compiled").rglob("int_housing_assumed.sql")
    with duckdb.connect(built.path) as connection:
        connection.execute(f"begin; {change}")
        return connection.execute(
            f"select year, region_code, persons from ({compiled.read_text()}) order by 1"
        ).fetchall()


def test_an_estate_rests_on_the_official_forecast_and_leaves_the_states_alone(stand_in):
    query = """
        select region_id, sum(if(scenario = 'estate', persons, -persons)) from population_by_scenario
        where scenario in ('estate', 'main') and year = 2030
            and (region_level = 'federalstates' or (region_level, region_id) = ('municipalities', ?))
        group by region_id
    """
    added = dict(stand_in.rows(query, str(GRAZ)))
    assert added.pop(str(GRAZ)) == pytest.approx(15, rel=0.05)
    assert list(added.values()) == pytest.approx([0] * 9, abs=1e-6)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("value = 1000000", "the newcomers would be over a twentieth of the state"),
        ("value = -1000000", "that would take over a third"),
        ("year = 2020", "the people of 2020 are counted"),
        ("region_code = 60199", "the files know no place 60199"),
    ],
)
def test_an_estate_that_cannot_be_followed_is_refused_with_its_line(built, change, cause):
    with pytest.raises(duckdb.Error, match=f"estate.csv, line 2: {cause}"):
        housing_after(built, f"update raw.assumptions set {change}")


@pytest.mark.parametrize(
    ("years_ahead", "change", "cause"),
    [
        (0, "value = 5000", r"the people of \d+ are counted"),
        (1, "value = 5000", r"\d+ is too soon"),
        (4, "value = 5000, region_code = 60199", "the files know no place 60199"),
        (4, "value = 30", "target_residents of 30 may be meant in thousands"),
    ],
)
def test_a_target_that_cannot_be_followed_is_refused_with_its_line(built, years_ahead, change, cause):
    year = built.value("select year from raw.last_count") + years_ahead
    with pytest.raises(duckdb.Error, match=f"estate.csv, line 2: {cause}"):
        housing_after(built, f"update raw.assumptions set indicator = 'target_residents', year = {year}, {change}")


def test_a_registration_district_gives_no_more_than_a_third_of_its_own_people(built):
    code, people = built.rows("""
        select registration_district_code, sum(persons) from raw.vienna_register
        where year = (select max(year) from raw.vienna_register) and registration_district_code % 100 <> 99
        group by 1 order by 2 desc limit 1
    """)[0]
    with pytest.raises(duckdb.Error, match=f"over a third of the {people:,} people from the registration district"):
        housing_after(built, f"update raw.assumptions set region_code = {code}, value = -{people}")


def test_housing_replaces_its_bases_rows_for_the_same_place(built):
    change = """
        insert into raw.assumptions
        select * replace ('plan' as scenario, 2029 as year, 5 as value, unnest([60101, 10101]) as region_code)
        from raw.assumptions;
        update intermediate.int_scenarios set lineage = ['estate', 'plan']
    """
    assert housing_after(built, change) == [(2028, GRAZ, pytest.approx(15)), (2029, 10101, pytest.approx(7.5))]


def test_the_papers_method_refuses_housing(built, tmp_path):
    with pytest.raises(AssertionError, match="line 2: housing needs the refined method"):
        build_part(tmp_path, built, "scenario: estate", "int_housing")


def test_the_default_is_what_real_dwellings_brought(refined_austria, truth, built):
    totals = refined_austria.frame("""
        select year, region_id::integer as region_code, sum(persons)::double as persons from population
        where region_level = 'municipalities' and year in (2002, 2012, 2022) group by all
    """)
    regression = regression_on_dwellings(truth, totals)
    persons, error = regression.persons_per_dwelling()
    assert (len(regression.codes), persons, error) == pytest.approx((417, 1.44, 0.08), abs=0.005)
    assert built.value("select persons / 10 from intermediate.int_housing_assumed") == pytest.approx(
        persons, abs=2 * error
    )
