"""The refined method up to 2101, on a synthetic country as populous as Austria whose forecast is made independently."""

import shutil

import pytest
from builds import Warehouse, build_warehouse, dbt, succeeded

from gepoc_sources.sample import write_sample

pytestmark = pytest.mark.builds


@pytest.fixture(scope="module")
def populous(tmp_path_factory):
    folder = tmp_path_factory.mktemp("populous")
    write_sample(folder / "raw", size="populous")
    return build_warehouse(folder, "--raw", "raw", "--var", "method=refined")


def simulate_from(year, warehouse, folder):
    copy = Warehouse(shutil.copy(warehouse.path, folder / "copy.duckdb"))
    selection = ["--select", "int_simulation_scenarios+"]
    return copy, dbt("run", *selection, "--vars", f"{{method: refined, simulate_from: {year}}}", database=copy.path)


def years_of_sc5(warehouse):
    query = "select min(year), max(year) from validation_series where scenario = 'SC5' and quantity = 'population'"
    return warehouse.rows(query)[0]


def test_sc5_stays_on_the_forecast(populous):
    assert years_of_sc5(populous) == (2001, 2101)
    assert populous.worst_error("SC5", "forecast") <= 0.0004
    assert populous.worst_error("SC5", "forecast", by_state_and_age=True) <= 0.0035


def test_each_states_forecast_balances_to_its_end(populous):
    query = "select max(abs(residual)) from population_balance where region_level = 'federalstates' and year >= 2025"
    assert populous.value(query) <= 1


def test_no_age_ever_becomes_immortal(populous):
    query = "select min(probability) from death_probabilities where region_level = 'federalstates' and year > 2030"
    assert populous.value(query) > 0


def test_the_parameters_also_serve_a_run_that_they_were_not_aligned_on(populous, tmp_path):
    later, result = simulate_from(2025, populous, tmp_path)
    succeeded(result)
    assert later.rows("from information_schema.tables where table_name like '%dbt_backup'") == []
    assert years_of_sc5(later) == (2026, 2101)
    assert later.worst_error("SC5", "forecast") <= 0.0005
    assert later.worst_error("SC5", "forecast", by_state_and_age=True) <= 0.0022
