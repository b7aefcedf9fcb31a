"""The refined method's forecast years. `populous` is a synthetic country as large as Austria, and runs to 2101."""

import shutil

import pytest
from builds import PINNED, SHORT_HORIZON, Warehouse, dbt, succeeded


def simulate_from(year, warehouse, folder):
    copy = Warehouse(shutil.copy(warehouse.path, folder / "copy.duckdb"))
    selection = ["--select", "int_simulation_scenarios+"]
    return copy, dbt("run", *selection, "--vars", f"{{method: refined, simulate_from: {year}}}", database=copy.path)


def years_of_sc5(warehouse):
    query = "select min(year), max(year) from validation_series where scenario = 'SC5' and quantity = 'population'"
    return warehouse.rows(query)[0]


def assert_sc5_stays_near(warehouse, start, figure):
    assert years_of_sc5(warehouse) == (start + 1, 2101)
    limits = PINNED["sc5_limit"][str(start)]
    assert warehouse.worst_error("SC5", "forecast") <= limits["total"]
    assert warehouse.worst_error("SC5", "forecast", by_state_and_age=True) <= limits["age_group"]
    figure(f"long run from {start}", *(warehouse.worst_error("SC5", "forecast", each) for each in (False, True)))


def test_a_run_starts_in_the_year_that_was_asked_for(stand_in):
    assert years_of_sc5(stand_in) == (2021, SHORT_HORIZON)


def test_sc5_stays_on_the_forecast(populous, figure):
    assert_sc5_stays_near(populous, 2000, figure)
    figure("long run, unaligned", *(populous.worst_error("SC5_unaligned", "forecast", each) for each in (False, True)))


@pytest.mark.parametrize("name", ["stand_in", "populous"])
def test_each_states_forecast_balances_to_its_end(request, name):
    query = "select max(abs(residual)) from population_balance where region_level = 'federalstates' and year >= 2025"
    assert request.getfixturevalue(name).value(query) <= 1


@pytest.mark.parametrize("name", ["stand_in", "populous"])
def test_no_age_ever_becomes_immortal(request, name):
    query = "select min(probability) from death_probabilities where region_level = 'federalstates' and year > 2030"
    assert request.getfixturevalue(name).value(query) > 0


def test_the_parameters_also_serve_a_run_that_they_were_not_aligned_on(populous, tmp_path, figure):
    later, result = simulate_from(2025, populous, tmp_path)
    succeeded(result)
    assert_sc5_stays_near(later, 2025, figure)
