"""The refined method. Its builds run every dbt test too, so totals, margins and whole numbers hold."""

import shutil

import pytest
from builds import PINNED, SHORT_HORIZON, dbt_beside


def test_the_simulation_stays_within_one_per_cent_of_every_states_age_groups(refined_austria):
    assert refined_austria.value("select method from model_constants") == "refined"
    worst = refined_austria.worst_error("SC2", "observed", by_state_and_age=True)
    assert worst <= PINNED["sc2_age_group_limit"]["refined"]


def test_the_unit_tests_of_its_own_steps(refined_sample, tmp_path):
    copy = shutil.copy(refined_sample.path, tmp_path / "gepoc.duckdb")
    variables = {"method": "refined", "horizon": SHORT_HORIZON}
    output = dbt_beside(copy, ["test", "--select", "test_type:unit,tag:refined"], variables, GEPOC_RAW_DIR="")
    assert " PASS " in output


@pytest.mark.parametrize("mart", ["population", "births", "deaths", "immigrants", "emigrants", "internal_emigrants"])
def test_observed_totals_are_those_of_the_papers_method(refined_austria, austria, mart):
    last = max(austria.years("deaths")) + (mart == "population")
    query = f"""
        select year, region_id, sex, round(sum(persons), 4) from {mart}
        where region_level = 'federalstates' and year <= {last}
        group by all order by all
    """
    assert refined_austria.rows(query) == austria.rows(query)


@pytest.mark.parametrize(
    ("flow", "mart"),
    [("immigration", "immigrants"), ("emigration", "emigrants"), ("internal_emigration", "internal_emigrants")],
)
def test_every_adjustment_is_recorded(refined_austria, austria, flow, mart):
    query = f"""
        select max(abs(persons_after - coalesce(persons, 0))), max(abs(persons_after - persons_before))
        from migration_adjustments left join {mart} using (year, region_level, region_id, sex, age)
        where flow = ?
    """
    [(from_mart, moved)] = refined_austria.rows(query, flow)
    assert from_mart < 1e-3 < moved
    assert austria.value("select count(*) from migration_adjustments") == 0


def test_the_small_samples_total_stays_on_its_forecast(refined_sample, sample):
    assert refined_sample.worst_error("SC5", "forecast") < 0.001 < 0.01 < sample.worst_error("SC5", "forecast")


def test_every_alignment_is_recorded(refined_austria, austria):
    query = """
        select count(*), max(abs(aligned.probability - farr.probability * factor)), max(abs(factor - 1))
        from emigration_probabilities as aligned
        join (
            select year, region_level, region_id, sex, age, emigration_probability as probability
            from intermediate.int_leaving_probabilities join intermediate.int_regions using (region_code)
        ) as farr using (year, region_level, region_id, sex, age)
        join emigration_alignment using (year, region_level, region_id, sex, age)
        where not is_adjusted
    """
    [(cells, unexplained, largest)] = refined_austria.rows(query)
    assert cells == refined_austria.value("select count(*) from emigration_probabilities where not is_adjusted")
    assert unexplained < 1e-15
    assert 0.01 < largest <= 0.25 + 1e-12
    assert austria.value("select count(*) from emigration_alignment") == 0

    methods = "select distinct quantity from provenance where method like '%aligned%'"
    assert (refined_austria.column(methods), austria.column(methods)) == (["emigration_probabilities"], [])


def test_the_alignment_moves_few_emigrants(refined_austria, figure):
    query = """
        select weighted_avg(abs(factor - 1), persons), weighted_avg(1 - factor, persons)
        from emigration_alignment join emigrants using (year, region_level, region_id, sex, age)
        where region_level = 'federalstates' and year >= 2002
    """
    figure("alignment", *refined_austria.rows(query)[0])


def test_each_states_forecast_balances_and_keeps_its_emigrants(refined_sample, sample):
    query = "select max(abs(residual)) from population_balance where region_level = 'federalstates' and year >= 2025"
    assert refined_sample.value(query) <= 1
    emigrants = "select year, round(sum(persons), 4) from emigrants where region_id = 'AT' group by all order by all"
    assert refined_sample.rows(emigrants) == [row for row in sample.rows(emigrants) if row[0] < SHORT_HORIZON]


def test_no_age_is_immortal_in_the_forecast(refined_sample, sample):
    query = "select count(*) from death_probabilities where region_level = 'federalstates' and year > 2026"
    assert refined_sample.value(f"{query} and probability = 0") == 0 < sample.value(f"{query} and probability = 0")


def test_the_validation_is_also_published_without_the_alignment(refined_austria, austria, figure):
    runs = [(austria, "SC2"), (refined_austria, "SC2"), (refined_austria, "SC2_unaligned")]
    paper, aligned, unaligned = (warehouse.worst_error(name, "observed", True) for warehouse, name in runs)
    assert aligned < unaligned < paper
    worst_state = """
        select max(greatest(-e_min, e_max)) from validation_errors
        where scenario = ? and period = 'observed' and quantity = 'population' and sex = 'all' and age_group = 'all'
    """
    figure("both methods, Austria", *(warehouse.worst_error(name, "observed") for warehouse, name in runs))
    figure("both methods, worst state", *(warehouse.value(worst_state, name) for warehouse, name in runs))
    figure("both methods, worst age group", paper, aligned, unaligned)
    assert austria.value("select count(*) from validation_errors where scenario like '%unaligned'") == 0
