"""The synthetic sample's internal migration. The three margins are dbt tests, which every build runs."""

import pandas as pd
import pytest
from builds import span


def test_years(sample):
    assert sample.years("interregional_flows", "municipalities_districts") == span(1996, 2101)
    for mart in ("internal_emigrants", "internal_immigrants", "internal_migrants", "internal_emigration_probabilities"):
        assert sample.years(mart, "districts_districts") == span(1996, 2101)


def test_counted_ages_reach_the_marts_untouched(sample):
    query = """
        select count(*), max(abs(counted.persons - coalesce(built.persons, 0)))
        from (select *, region_code::varchar as region_id from intermediate.int_movers_ages_observed) as counted
        left join (
            select 'origin' as side, * from internal_emigrants
            union all select 'destination', * from internal_immigrants
        ) as built using (year, side, region_id, sex, age)
    """
    [(cells, worst)] = sample.rows(query)
    assert cells > 50_000
    assert worst < 1e-6


def test_forecast_departures_are_met_and_arrivals_reconciled(sample):
    query = """
        select flow, max(abs(if(flow = 'internal_arrivals', arrivals, departures) / persons - 1))
        from intermediate.int_forecast_movement
        join (
            select year, region_id[4]::integer as state_code,
                sum(internal_arrivals) as arrivals, sum(internal_departures) as departures
            from population_balance where region_level = 'federalstates' and year >= 2025 group by all
        ) using (year, state_code)
        where flow like 'internal%' group by all order by all
    """
    recorded = sample.value(
        "select max(abs(miss_before_scaling)) from fit_diagnostics where fit = 'interregional_flows'"
    )
    assert recorded > 0
    assert sample.rows(query) == [
        ("internal_arrivals", pytest.approx(recorded, rel=0.01)),
        ("internal_departures", pytest.approx(0, abs=1e-9)),
    ]


def test_migrants_between_states_are_the_sums_of_their_districts(sample):
    query = """
        select year, origin_id[{0}] as origin, destination_id[{0}] as destination, sex, age, sum(persons) as persons
        from internal_migrants where region_level = ? and year in (1996, 2020, 2100) group by all order by all
    """
    states, districts = sample.frame(query.format(4), "federalstates"), sample.frame(query.format(1), "districts")
    assert len(states) > 10_000
    pd.testing.assert_frame_equal(states, districts, rtol=1e-9)


def test_moves_within_a_state_grow_with_its_departures(sample):
    query = """
        select sum(persons) filter (destination_id = 'AT-3') / sum(persons) from interregional_flows
        where region_level = 'federalstates' and origin_id = 'AT-3' and year between ? and ?
    """
    assert sample.value(query, 2070, 2070) == pytest.approx(sample.value(query, 2022, 2024))
    # Before 2002 the published moves within a state lack those within a municipality, and are not used.
    assert sample.value(query, 1999, 1999) == pytest.approx(sample.value(query, 2002, 2004))


def test_the_probability_counts_movers_but_not_as_leavers(sample):
    def total(mart, year):
        query = f"select sum(persons) from {mart} where region_id = 'AT' and year = ? and sex = 'f' and age >= 95"
        return sample.value(query, year) or 0

    def ratio(year):
        at_risk = total("population", year) + total("population", year + 1) + total("deaths", year)
        return total("internal_emigrants", year) / ((at_risk + total("emigrants", year)) / 2)

    query = "select probability from internal_emigration_probabilities where region_id = 'AT' and year = 2030"
    assert sample.value(f"{query} and sex = 'f' and age = 95") == pytest.approx((ratio(2030) + ratio(2031)) / 2)


def test_the_published_factors_multiply_to_the_full_table(sample):
    product = """
        select origin_id, destination_id, flows.sex, origin.age, flows.factor * origin.factor * destination.factor
        from internal_flow_factors as flows
        join internal_age_factors as origin using (year, sex)
        join internal_age_factors as destination using (year, sex, age)
        where year = 2030 and (origin.side, origin.region_id) = ('origin', origin_id)
            and (destination.side, destination.region_id) = ('destination', destination_id)
    """
    table = "select * exclude (year, region_level) from internal_migrants where year = 2030 and region_level = ?"
    expected = {row[:4]: row[4] for row in sample.rows(table, "districts_districts")}
    assert {row[:4]: row[4] for row in sample.rows(product)} == pytest.approx(expected)
