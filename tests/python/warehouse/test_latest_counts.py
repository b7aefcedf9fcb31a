"""The years after the workbooks, and the ages of places, on the published files."""

import pandas as pd
import pytest
from builds import span

PLACES = "region_level = 'municipalities_districts'"


def total(warehouse, mart, region, year, condition="true"):
    query = f"""
        select any_value(persons) from (
            select sum(persons) as persons from {mart} where region_id = ? and year = ? and {condition}
            group by region_level
        )
    """
    return warehouse.value(query, region, year)


@pytest.mark.parametrize(
    ("mart", "region", "year", "published"),
    [
        ("population", "AT", 2025, 9_197_213),
        ("population", "AT-9", 2025, 2_028_289),
        ("population", "9220105", 2022, 15_276),
        ("immigrants", "AT", 2024, 178_574),
        ("births", "AT", 2024, 77_238),
    ],
)
def test_published_figures_are_met(refined_austria, mart, region, year, published):
    assert total(refined_austria, mart, region, year) == pytest.approx(published, abs=1e-3)


def test_the_counts_give_years_without_any_forecast(refined_austria):
    assert refined_austria.years("population") == span(1962, 2025)
    assert "--var scenario=trend" in refined_austria.output


def test_only_the_registers_corrections_are_left_of_the_balance(refined_austria):
    query = """
        select year, max(abs(miss) / people) from (
            select year, sum(residual) as miss, sum(population_start) as people from population_balance
            where region_level = 'federalstates' and year >= 2022 group by year, region_id
        ) group by year
    """
    worst = dict(refined_austria.rows(query))
    assert max(worst[2022], worst[2023]) < 1e-6 < worst[2024] < 0.0002


def test_the_register_is_met_by_sex_and_age(refined_austria):
    """Before 2012 it has people without a registration district, and in 2013 eight whom the totals put elsewhere."""
    query = """
        select count(*), count(*) filter (built <> persons) from staging.stg_vienna_register as register
        join lateral (
            select sum(persons) as built from intermediate.int_population_in_vienna as cells
            where (cells.year, region_code, cells.sex) = (register.year, registration_district_code, register.sex)
                and age between age_from and age_to
        ) on true
        where year >= 2014 and built is not null
    """
    [(cells, missed)] = refined_austria.rows(query)
    assert cells > 13_000
    assert missed == 0


def test_below_the_states_only_a_count_has_no_width(refined_austria):
    query = """
        select count(*) from population_intervals left join local_counts using (year, region_level, region_id)
        where low = high and residents is distinct from persons and region_id not like 'AT%'
    """
    assert refined_austria.value(query) == 0


def test_the_intervals_of_large_places_cover_the_censuses(refined_austria, truth):
    censuses = pd.read_excel(truth / "beventwicklung1910_2018.xlsx", engine="calamine").melt("gkz", [1971, 1981, 1991])
    built = refined_austria.frame(
        f"select region_id::integer as gkz, year as variable, low, high from population_intervals where {PLACES}"
    )
    both = censuses.astype(int).merge(built)
    covered = both["value"].between(both["low"], both["high"]).groupby(both["value"] > 20_000).mean()
    assert covered.between(0.72, 0.88).all()


@pytest.mark.parametrize(("region", "counted", "limit"), [("90001", 134_875, 0.03), ("60101", 22_084, 0.04)])
def test_university_towns_keep_their_students(refined_austria, region, counted, limit):
    students = total(refined_austria, "population", region, 2025, "age between 20 and 24")
    assert students == pytest.approx(counted, rel=limit)


def test_viennas_cohorts_go_on_growing_from_17_to_21(refined_austria):
    people = refined_austria.frame("""
        select year - age + 17 as cohort, region_id, age, sum(persons) as persons from population_by_scenario
        where scenario = 'trend' and region_id in ('AT', 'AT-9') and age in (17, 21) group by all
    """).pivot(index="cohort", columns=["region_id", "age"], values="persons")
    growth = people["AT-9", 21] / people["AT-9", 17] / (people["AT", 21] / people["AT", 17]) - 1
    assert (growth.loc[2025:2042] / growth.loc[2009:2018].mean()).between(0.7, 1.25).all()


@pytest.mark.parametrize("warehouse", ["refined_austria", "stand_in", "paper_stand_in", "long_stand_in"])
@pytest.mark.parametrize("mart", ["immigrants", "emigrants", "internal_emigrants", "internal_immigrants"])
def test_child_migrants_are_about_as_many_boys_as_girls(request, warehouse, mart):
    query = f"""
        select sum(persons) filter (sex = 'm') / sum(persons) filter (sex = 'f') from {mart}
        where region_level = 'federalstates' and age < 10 group by year, region_id having sum(persons) >= 200
    """
    ratios = request.getfixturevalue(warehouse).column(query)
    assert 0.9 <= min(ratios) <= max(ratios) <= 1.2


def fertility_of_josefstadt_over_viennas(warehouse, year):
    query = """
        select max(total_fertility_rate) filter (region_id = '908')
            / max(total_fertility_rate) filter (region_id = 'AT-9')
        from fertility_indicators where year = ?
    """
    return warehouse.value(query, year)


def test_a_districts_fertility_comes_back_towards_its_states(stand_in):
    first, second, last = (fertility_of_josefstadt_over_viennas(stand_in, year) for year in (2020, 2027, 2031))
    assert first < 0.85
    assert first < second < last < 1


def test_a_districts_fertility_has_nearly_come_back_by_2050(long_stand_in):
    assert fertility_of_josefstadt_over_viennas(long_stand_in, 2050) > 0.93
