"""The published files with a stand-in for the forecast. Its future is made up, and no evidence about Austria."""

import pandas as pd
import pytest
from builds import span

MARTS = ["population", "births", "births_by_mother", "deaths", "life_tables", "fertility_indicators"]
MIGRATION_MARTS = ["immigrants", "emigrants", "interregional_flows", "death_probabilities"]


@pytest.fixture(params=["stand_in", "refined_stand_in"])
def warehouse(request):
    return request.getfixturevalue(request.param)


def published(cases, number, variant, width):
    table = pd.read_csv(cases / f"forecast-mirror/data/OGD_bevjahresanf_PR_BEVJA_{number}.csv", sep=";")
    state, year, age, sex = (table[column].str.rpartition("-")[2].astype(int) for column in table.columns[:4])
    cells = pd.DataFrame({"year": year, "state": state, "sex": sex, "age": (age - 1) * width, "n": table[variant]})
    return sorted(cells.query("year > 2022 and n > 0").itertuples(index=False, name=None))


def built(warehouse, age):
    query = f"""
        select year, region_id[4]::integer, if(sex = 'm', 1, 2), {age}, sum(persons) from population
        where region_level = 'federalstates' and year > 2022 group by all order by all
    """
    return warehouse.rows(query)


def test_the_marts_reach_the_forecasts_last_year(warehouse):
    for mart in MARTS:
        assert warehouse.years(mart, "districts") == span(1962, 2080)
    for mart in MIGRATION_MARTS:
        assert warehouse.years(mart, "federalstates") == span(2002, 2080)
    assert warehouse.years("population_balance") == span(2002, 2079)


def test_the_main_variant_equals_the_single_age_table(stand_in, cases):
    assert built(stand_in, "age") == published(cases, 9, "F-S25V1", width=1)


def test_another_variant_equals_its_five_year_table(refined_stand_in, cases):
    assert built(refined_stand_in, "least(age // 5 * 5, 95)") == published(cases, 10, "F-S25V2", width=5)


def test_another_variants_groups_are_split_like_the_main_variants(stand_in, refined_stand_in):
    query = """
        select persons / sum(persons) over (partition by sex, age // 5) from population
        where region_id = 'AT-9' and year = 2050 and age < 95 order by sex, age
    """
    assert refined_stand_in.column(query) == pytest.approx(stand_in.column(query), abs=1e-3)


def test_rounded_indicators_leave_no_steps_in_mortality(warehouse):
    query = """
        select max(abs(change)) from (
            select probability / lag(probability) over (partition by region_id order by year) - 1 as change
            from death_probabilities where region_level = 'federalstates' and sex = 'f' and age = 30 and year >= 2022
        )
    """
    assert warehouse.value(query) <= 0.1


def test_life_expectancy_is_near_its_values_before_rounding(stand_in, cases):
    query = """
        select avg(abs(life_expectancy - before_rounding)), count(*)
        from (from read_csv(?) unpivot (before_rounding for series in (e0_m, e0_f, e65_m, e65_f)))
        join life_tables using (year, region_id)
        where series = 'e' || age || '_' || sex and region_level = 'federalstates'
    """
    [(miss, count)] = stand_in.rows(query, str(cases / "forecast-mirror/main_indicators_before_rounding.csv"))
    assert count == 9 * 59 * 4
    assert miss <= 0.2
