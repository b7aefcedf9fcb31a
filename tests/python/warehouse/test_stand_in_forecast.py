"""The published files with a stand-in for the forecast. Its future is made up, and no evidence about Austria."""

import pandas as pd
import pytest
from builds import SHORT_HORIZON, build_part, span

MARTS = ["births", "births_by_mother", "deaths", "life_tables", "fertility_indicators"]
MIGRATION_MARTS = ["immigrants", "emigrants", "interregional_flows", "death_probabilities"]


@pytest.fixture(params=["stand_in", "paper_stand_in", "long_stand_in"])
def warehouse(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="module")
def longer(stand_in, tmp_path_factory):
    """The main variant's states, through the whole forecast and beyond it."""
    models = ["int_population_by_state", "int_forecast_movement", "int_official_indicators"]
    return build_part(tmp_path_factory.mktemp("longer"), stand_in, "horizon: 2101", *models)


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


@pytest.mark.parametrize(
    ("name", "last_count", "last_events"),
    [
        ("long_stand_in", 2080, 2080),
        *((name, SHORT_HORIZON, SHORT_HORIZON - 1) for name in ("stand_in", "paper_stand_in")),
    ],
)
def test_the_marts_reach_the_forecasts_last_year_or_the_horizon(request, name, last_count, last_events):
    warehouse = request.getfixturevalue(name)
    assert warehouse.years("population", "districts") == span(1962, last_count)
    for mart in MARTS:
        assert warehouse.years(mart, "districts") == span(1962, last_events)
    for mart in MIGRATION_MARTS:
        assert warehouse.years(mart, "federalstates") == span(2002, last_events)
    assert warehouse.years("population_balance") == span(2002, last_count - 1)


def test_the_main_variant_equals_the_single_age_table(stand_in, longer, cases):
    cells = published(cases, 9, "F-S25V1", width=1)
    assert built(stand_in, "age") == [cell for cell in cells if cell[0] <= SHORT_HORIZON]
    query = """
        select year, state_code, if(sex = 'm', 1, 2), age, persons from intermediate.int_population_by_state
        where year between 2023 and 2080 and persons > 0 order by all
    """
    assert longer.rows(query) == cells


def test_the_horizon_carries_a_forecast_on_without_a_kink(stand_in, longer):
    query = "from intermediate.int_population_by_state where year <= ? order by all"
    assert longer.rows(query, SHORT_HORIZON) == stand_in.rows(query, SHORT_HORIZON)
    query = "select year, state_code, flow, persons from {} order by all"
    assert longer.rows(query.format("intermediate.int_forecast_movement where year <= 2080")) == stand_in.rows(
        query.format("staging.stg_forecast_movement where scenario = 'main'")
    )

    people = longer.frame("select year, sum(persons) from intermediate.int_population_by_state group by 1")
    people = people.set_index("year").sort_index().iloc[:, 0]
    assert people.index.max() == 2101
    events = longer.frame("pivot intermediate.int_forecast_movement on flow using sum(persons) group by year")
    events = events.set_index("year").sort_index()
    for series, most in [(people, 0.0002), (events["births"], 0.01), (events["deaths"], 0.01)]:
        assert series.pct_change().diff().loc[2078:].abs().max() < most


def test_another_variant_equals_its_five_year_table(stand_in, cases):
    query = """
        select year, region_id[4]::integer, if(sex = 'm', 1, 2), least(age // 5 * 5, 95), round(sum(persons), 6)
        from population_by_scenario
        where scenario = 'growth' and region_level = 'federalstates' and year > 2022 group by all order by all
    """
    assert stand_in.rows(query) == [cell for cell in published(cases, 10, "F-S25V2", 5) if cell[0] <= SHORT_HORIZON]


def test_the_chosen_variant_equals_its_five_year_table_to_the_end(long_stand_in, cases):
    assert built(long_stand_in, "least(age // 5 * 5, 95)") == published(cases, 10, "F-S25V2", width=5)


def test_another_variants_groups_are_split_like_the_main_variants(stand_in):
    query = """
        select persons / sum(persons) over (partition by sex, age // 5) from population_by_scenario
        where scenario = ? and region_id = 'AT-9' and year = 2030 and age < 95 order by sex, age
    """
    main = stand_in.column(query, "main")
    assert len(main) == 2 * 95
    assert stand_in.column(query, "growth") == pytest.approx(main, abs=1e-3)


def test_rounded_indicators_leave_no_steps_in_mortality(warehouse):
    query = """
        select max(abs(change)) from (
            select probability / lag(probability) over (partition by region_id order by year) - 1 as change
            from death_probabilities where region_level = 'federalstates' and sex = 'f' and age = 30 and year >= 2022
        )
    """
    assert warehouse.value(query) <= 0.1


def test_life_expectancy_is_near_its_values_before_rounding(stand_in, longer, cases):
    tables = "(from life_tables where region_level = 'federalstates')"
    targets = """(
        select *, 'AT-' || region_code as region_id, value as life_expectancy from intermediate.int_official_indicators
        where indicator = 'life_expectancy' and region_code > 0
    )"""
    for warehouse, values, years in [(stand_in, tables, SHORT_HORIZON - 2022), (longer, targets, 59)]:
        query = f"""
            select avg(abs(life_expectancy - before_rounding)), count(*)
            from (from read_csv(?) unpivot (before_rounding for series in (e0_m, e0_f, e65_m, e65_f)))
            join {values} using (year, region_id)
            where series = 'e' || age || '_' || sex
        """
        [(miss, count)] = warehouse.rows(query, str(cases / "forecast-mirror/main_indicators_before_rounding.csv"))
        assert count == 9 * years * 4
        assert miss <= 0.2
