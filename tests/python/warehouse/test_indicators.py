"""NUTS 3, the indicators and the years lived, against the publisher's figures and sums made by hand."""

import duckdb
import numpy as np
import pytest
from builds import ROOT
from jinja2 import Template
from python_calamine import CalamineWorkbook
from scipy.stats import chi2

from python_udfs.project import read_seed


def test_the_median_lies_within_its_year_of_age():
    macros = "".join((ROOT / "macros" / name).read_text() for name in ("people.sql", "planning.sql"))
    median = Template(macros + "{{ median_age() }}").render()
    query = f"select {median} from (select ? as by_age, list_sum(by_age) as persons)"
    cases = [[1.0, 4, 1], [3, 0, 1], [0, 0, 2], [0, 0, 0], [1, 0, 1], [0] * 100 + [2]]
    medians = [duckdb.execute(query, [by_age]).fetchall()[0][0] for by_age in cases]
    assert medians == pytest.approx([1.5, 2 / 3, 2.5, None, 1, 100.5])


def test_all_nuts3_totals_are_the_publishers(refined_austria, real_data):
    workbook = CalamineWorkbook.from_path(next(real_data.glob("areas/Bev_Zeitreihe*")))
    rows = workbook.get_sheet_by_name("Insgesamt").to_python()
    published = {row[0]: row[2:] for row in rows if str(row[0]).startswith("AT") and len(row[0]) == 5}
    assert len(published) == 35
    query = """
        select region_id, list(persons order by year) from (
            select region_id, year, sum(persons) as persons from population_by_scenario
            where scenario = 'main' and region_level = 'nuts3' and year between 2002 and 2025 group by all
        ) group by all
    """
    found = dict(refined_austria.rows(query))
    # Murfeld changed sides in 2020. The publisher's NUTS 3 rows leave its past where it was.
    for totals in (found, published):
        both = np.add(totals["AT224"], totals["AT225"]).tolist()
        totals |= {"both": both, "AT224": totals["AT224"][2020 - 2002 :], "AT225": totals["AT225"][2020 - 2002 :]}
    assert found == published


def test_the_states_indicators_are_those_of_the_workbooks(austria, real_data):
    """Sheet 20 gives them for 31 December; its first rows are for both sexes."""
    labels = ["0-14 Jahre", "65 Jahre und älter", "Medianalter", "Insgesamt"]
    query = """
        select 100 * share_under_15, 100 * share_65_plus, median_age, 10 * sex_ratio from indicators
        where region_level = 'federalstates' and region_id = ? and year between 1962 and 2022 order by year
    """
    for code, name in read_seed("federal_states")[["state_code", "name"]].itertuples(index=False):
        file = next(real_data.glob(f"austria/{name.replace('ä', 'ae').replace('ö', 'oe')}_Zeitreihen*"))
        rows = CalamineWorkbook.from_path(file).get_sheet_by_name("20").to_python()
        published = [next(row[1:62] for row in rows if row[0] == label) for label in labels]
        assert np.transpose(austria.rows(query, f"AT-{code}")) == pytest.approx(np.array(published), abs=1e-6), name


@pytest.mark.parametrize(("level", "region"), [("districts", "601"), ("nuts3", "AT224"), ("country", "AT")])
@pytest.mark.parametrize("year", [2010, 2030])
def test_indicators_follow_from_the_people(refined_sample, level, region, year):
    where = f"where region_level = '{level}' and region_id = '{region}' and year ="
    people = refined_sample.frame(f"from population_by_scenario {where} {year}")
    before = refined_sample.value(f"select sum(persons) from population_by_scenario {where} {year - 1}")
    [row] = refined_sample.frame(f"from indicators {where} {year}").itertuples()

    def of(condition):
        return people.query(condition)["persons"].sum()

    total, working = of("age >= 0"), of("15 <= age < 65")
    expected = [of("age >= 80") / total, 100 * of("age >= 65") / working, 100 * (total / working - 1)]
    assert [row.share_80_plus, row.old_age_dependency_ratio, row.dependency_ratio] == pytest.approx(expected)
    assert [row.sex_ratio, row.growth] == pytest.approx([100 * of("sex == 'm'") / of("sex == 'f'"), total / before - 1])
    assert of(f"age < {int(row.median_age)}") <= total / 2 <= of(f"age <= {int(row.median_age)}")


def test_the_areas_of_a_level_add_up(refined_sample):
    query = "select sum(persons / density) from indicators where year = 2020 and region_level = ?"
    whole = refined_sample.value("select area_km2 from region_borders where region_level = 'country'")
    assert [refined_sample.value(query, level) for level in ("districts", "nuts3")] == pytest.approx([whole, whole])


def test_the_mortality_ratio_is_counted_over_expected_deaths(refined_austria, austria):
    expected = refined_austria.value("""
        select sum(here.persons * deaths.persons / everywhere.persons)
        from (from mean_population where region_level = 'districts' and region_id = '505' and year = 2024) as here
        join (from mean_population where region_level = 'country' and year = 2024) as everywhere using (sex, age)
        join (from deaths where region_level = 'country' and year = 2024) as deaths using (sex, age)
    """)
    where = "where region_level = 'districts' and region_id = '505' and year = 2024"
    died = refined_austria.value(f"select deaths from local_counts {where}")
    exact = np.array([died, chi2.ppf(0.025, 2 * died) / 2, chi2.ppf(0.975, 2 * died + 2) / 2]) / expected
    assert refined_austria.rows(f"select smr, smr_low, smr_high from indicators {where}")[0] == pytest.approx(
        exact, rel=1e-3
    )
    assert refined_austria.column("select distinct year from indicators where smr is not null") == [2024]
    assert austria.value("select count(smr) from indicators") == 0


@pytest.mark.parametrize("level", ["federalstates", "municipalities_registrationdistricts"])
def test_the_years_lived_are_the_mean_of_two_first_days(refined_sample, level):
    query = "select region_id, sex, age, sum(persons) / ? from {} where region_level = ? and year in ? group by all"
    lived = refined_sample.rows(f"{query.format('mean_population')} order by all", 1, level, [2020])
    assert lived == refined_sample.rows(f"{query.format('population')} order by all", 2, level, [2020, 2021])
    assert refined_sample.years("mean_population") == refined_sample.years("population")[:-1]
