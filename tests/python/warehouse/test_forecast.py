"""The synthetic sample's forecast years. Exact totals and the balance are dbt tests, which every build runs."""

import numpy as np
import pytest
from builds import build_part, span
from raw_folders import OUTDATED_FORECAST

from gepoc_sources.sample import write_sample

FLOWS = ["emigrants", "immigrants", "birth_probabilities", "death_probabilities", "emigration_probabilities"]
TARGETS = """(
    select year, state_code, 'life_expectancy' as indicator, sex, age, life_expectancy as value
    from intermediate.int_deaths_fit_inputs where life_expectancy is not null
    union
    select year, state_code, 'mean_age_at_childbearing', sex, 0, mean_age_at_childbearing
    from intermediate.int_births_fit_inputs
)"""


def misses(warehouse, mart, indicator, keys=""):
    query = f"""
        select {indicator} - value
        from {mart}
        join (select *, 'AT-' || state_code as region_id from {TARGETS})
            using (year, region_id {keys})
        where indicator = '{indicator}' and region_level = 'federalstates' and year >= 2025
    """
    return np.abs(warehouse.column(query))


def test_years(sample):
    assert sample.years("population", "municipalities_registrationdistricts") == span(1962, 2101)
    assert sample.years("immigrants", "municipalities_registrationdistricts") == span(1996, 2101)
    for mart in ("births", "births_by_mother", "deaths"):
        assert sample.years(mart, "districts_districts") == span(1962, 2101)
    for mart in FLOWS:
        assert sample.years(mart, "districts_districts") == span(1996, 2101)


def test_the_marts_meet_the_smoothed_indicators(sample):
    mean_ages = misses(sample, "fertility_indicators", "mean_age_at_childbearing")
    expectancies = misses(sample, "life_tables", "life_expectancy", ", sex, age")
    assert (len(mean_ages), len(expectancies)) == (9 * 77, 9 * 77 * 4)
    assert mean_ages.max() < 0.01
    assert sample.value("select max(residual) from fit_diagnostics where fit = 'deaths'") < 0.05
    # From age 95 on, the life tables of the sample's tiny states lean on the country's, which the fit does not know.
    assert np.quantile(expectancies, 0.9) < 0.05
    assert expectancies.max() < 0.1


def test_the_smoothed_indicators_round_to_the_published_ones(sample):
    query = f"""
        select count(*), max(abs(targets.value - published.value))
        from {TARGETS} as targets
        join (select *, region_code as state_code from staging.stg_forecast_indicators) as published
            using (year, state_code, indicator, sex, age)
        where scenario = 'main'
    """
    [(count, miss)] = sample.rows(query)
    assert count == 9 * 77 * 4
    assert 0 < miss < 0.5


@pytest.mark.parametrize(("mart", "first_age", "last_age"), [("birth", 20, 40), ("death", 0, 90)])
def test_schedules_are_smooth_from_year_to_year(sample, mart, first_age, last_age):
    query = f"""
        select max(abs(change)) from (
            select ln(probability / lag(probability) over (partition by region_id, sex, age order by year)) as change
            from {mart}_probabilities
            where region_level = 'federalstates' and year >= 2025 and age between ? and ? and probability > 0
        )
    """
    # Trends move a rate by up to 3% a year; the rest is the rounding of a few hundred events.
    assert sample.value(query, first_age, last_age) < 0.06


def test_every_fit_has_diagnostics(sample):
    query = "select count(*) from fit_diagnostics where fit = ? and status = 'converged'"
    assert [sample.value(query, fit) for fit in ("births", "deaths")] == [9 * 77, 9 * 77]


def test_provenance_tells_forecast_from_observation(sample):
    query = "select min(year) from provenance where quantity = ? and basis = 'forecast'"
    assert [sample.value(query, mart) for mart in ("population", "deaths", "emigrants")] == [2026, 2025, 2025]


def test_the_mortality_reference_skips_the_pandemic(sample):
    assert sample.rests_on("int_deaths_fit_inputs", [2019, 2023, 2024])
    assert not sample.rests_on("int_deaths_fit_inputs", [2022, 2023, 2024])
    assert sample.rests_on("int_births_fit_inputs", [2022, 2023, 2024])


def test_immigrants_before_2002_meet_the_table_collection(sample):
    built = """
        select year, region_id[4]::integer, sum(persons) from immigrants
        where region_level = 'federalstates' and year < 2002 group by all order by all
    """
    published = """
        select year, state_code, persons from staging.stg_migration_table_totals
        where flow = 'immigration' and year < 2002 order by all
    """
    assert sample.rows(built) == sample.rows(published)


def test_a_variant_is_picked_by_its_number(sparse):
    for mart, source, condition in [
        ("population", "stg_forecast_population", "true"),
        ("births", "stg_forecast_movement", "flow = 'births'"),
    ]:
        published = f"select sum(persons) from staging.{source} where year = 2030 and {condition} and scenario = ?"
        built = sparse.value(f"select round(sum(persons)) from {mart} where year = 2030 and region_id = 'AT'")
        assert built == sparse.value(published, "growth") != sparse.value(published, "main")


@pytest.fixture(scope="module")
def refined_outdated(tmp_path_factory):
    """The forecast of `sparse` under the refined method. A few marts build alone, and pass their tests."""
    folder = tmp_path_factory.mktemp("outdated")
    write_sample(folder / "raw", forecast=OUTDATED_FORECAST)
    # Without the municipal flows, STATcube's last two years are counted without sex.
    next((folder / "raw").rglob("OGDEXT_BINNENWAND*")).unlink()
    marts = ["population_balance", "fertility_indicators", "interregional_flows"]
    return build_part(folder, folder / "raw", "method: refined, scenario: V2", *marts, with_data_tests=True)


def test_another_vintage_builds_to_its_own_horizon(sparse):
    assert sparse.years("population") == span(1962, 2031)
    assert sparse.years("death_probabilities") == span(2002, 2030)


def test_whole_numbered_indicators_of_the_country_serve_every_state(sparse):
    query = """
        select count(*), max(abs(mean_age_at_childbearing - value))
        from fertility_indicators join staging.stg_forecast_indicators using (year)
        where indicator = 'mean_age_at_childbearing' and scenario = 'growth'
            and region_level = 'federalstates' and year >= 2025
    """
    [(count, miss)] = sparse.rows(query)
    assert count == 9 * 6
    assert miss < 0.5 + 0.01  # the rounding, and the fit's own miss


def test_negative_immigration_is_floored_shown_and_warned_of(sparse):
    query = "select year, immigrants, round(residual + immigration_shortfall) from population_balance"
    assert set(sparse.rows(f"{query} where immigration_shortfall > 0")) == {(2025, 0, 0)}
    assert "negative_immigration" in sparse.output


def test_validation_keeps_observed_and_forecast_years_apart(sample):
    query = """
        select scenario, period, first_year, last_year from validation_errors
        where quantity = 'population' and region_id = 'AT' and sex = 'all' and age_group = 'all'
            and scenario in ('SC2', 'SC5') order by all
    """
    assert sample.rows(query) == [
        ("SC2", "forecast", 2026, 2050),
        ("SC2", "observed", 2001, 2025),
        ("SC5", "forecast", 2026, 2101),
        ("SC5", "observed", 2001, 2025),
    ]


def test_the_refined_method_closes_an_outdated_forecast_with_emigrants(sparse, refined_outdated):
    query = "select sum(emigrants), max(abs(residual)) from population_balance where region_id = 'AT' and year = 2025"
    [(emigrants, residual)], [(as_forecast, shortfall)] = refined_outdated.rows(query), sparse.rows(query)
    assert emigrants > as_forecast
    assert residual <= 1 < shortfall

    steps = """
        select max(abs(step)) from (
            select mean_age_at_childbearing - lag(mean_age_at_childbearing) over (order by year) as step
            from fertility_indicators where region_id = 'AT-9' and year >= 2025
        )
    """
    assert max(refined_outdated.value(steps), sparse.value(steps)) < 0.2


@pytest.mark.builds
def test_flows_without_sex_take_it_from_the_same_years_workbooks(refined_outdated):
    built = """
        select region_id[4]::integer, sex, round(internal_arrivals, 6) from population_balance
        where region_level = 'federalstates' and year = 2024 order by all
    """
    published = """
        select state_code, sex, persons from staging.stg_workbook_migration
        where flow = 'internal_arrivals' and year = 2024 and sex is not null order by all
    """
    assert refined_outdated.rows(built) == refined_outdated.rows(published)
    assert refined_outdated.years("interregional_flows", "municipalities") == []
