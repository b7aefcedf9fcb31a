"""The expected run on the published files, 2002-2022."""

import pytest
from builds import PINNED


def errors(warehouse, scenario, region, quantity="population", destination="all"):
    query = """
        select e_min, e_max from validation_errors
        where scenario = ? and region_id = ? and quantity = ? and destination_id = ?
            and sex = 'all' and age_group = 'all'
    """
    [row] = warehouse.rows(query, scenario, region, quantity, destination)
    return row


def test_every_scenario_covers_the_years_of_the_data(austria):
    query = (
        "select distinct scenario, period, first_year, last_year from validation_errors where quantity = 'population'"
    )
    assert sorted(austria.rows(query)) == [(f"SC{number}", "observed", 2003, 2022) for number in range(1, 7)]


@pytest.mark.parametrize("region", ["AT", *(f"AT-{state}" for state in range(1, 10))])
def test_the_runs_stay_on_the_population(austria, region, figure):
    query = """
        select sum(residual) / sum(population_end) filter (year = 2021) from population_balance
        where region_id = ? and year between 2002 and 2021
    """
    row = [*(each for run in range(1, 5) for each in errors(austria, f"SC{run}", region)), austria.value(query, region)]
    figure(f"simulation of {region}", *(100 * each for each in row))


def test_the_main_run_stays_on_each_states_age_groups(austria):
    assert austria.worst_error("SC2", "observed", by_state_and_age=True) <= PINNED["sc2_age_group_limit"]["paper"]


def test_without_internal_migration_the_states_drift_as_in_the_paper(austria):
    assert all(errors(austria, "SC1", state)[0] < -0.03 for state in ("AT-1", "AT-3"))
    assert all(errors(austria, "SC1", state)[1] > 0.03 for state in ("AT-2", "AT-5"))


def test_the_biregional_model_fails_on_flows(austria):
    assert errors(austria, "SC3", "AT-8", "interregional_flows", "AT-8")[1] < -0.8
    assert max(map(abs, errors(austria, "SC2", "AT-8", "interregional_flows", "AT-8"))) < 0.1


def test_an_estimated_reference_is_marked(austria):
    query = "select distinct is_counted from validation_errors where quantity = ? and (age_group = 'all') = ?"
    assert austria.column(query, "emigrants", True) == [True]
    assert austria.column(query, "emigrants", False) == [False]
    assert austria.column(query, "interregional_flows", True) == [False]
