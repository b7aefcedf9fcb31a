"""The mart `population_change`."""

import numpy as np
import pandas as pd
import pytest

KEY = "scenario, year, region_level, region_id"


@pytest.fixture(params=["sample", "sparse", "refined_sample", "refined_austria", "stand_in"])
def warehouse(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="module")
def components(truth):
    return pd.read_csv(truth / "municipal_components_2002_2024.csv")


def test_every_regions_change_closes_in_every_year_and_scenario(warehouse):
    query = f"""
        with people as (
            select {KEY}, sum(list_sum(by_age)) as persons
            from intermediate.int_people_by_scenario join intermediate.int_area_members using (region_code) group by all
        ),
        changes as (
            select {KEY}, later.persons - people.persons as change
            from people join (select * replace (year - 1 as year) from people) as later using ({KEY})
        )
        select count(*), max(abs(coalesce(births - deaths + net_migration - change, 1)))
        from changes full join population_change using ({KEY})
    """
    [(rows, worst)] = warehouse.rows(query)
    assert rows > 10_000
    assert worst < 1e-6


def test_each_level_adds_up_to_austria(warehouse):
    query = """
        select max(spread) from (
            select max(events) - min(events) as spread
            from (
                select scenario, year, sum(births + 3 * deaths) as events from population_change
                where region_id not like '%:%' group by scenario, year, region_level
            )
            group by scenario, year
        )
    """
    assert warehouse.value(query) < 1e-4


@pytest.mark.parametrize("mart", ["births", "deaths"])
def test_a_district_has_its_count_or_else_the_figure_of_the_parameters(warehouse, mart):
    query = f"""
        select max(abs(ours.{mart} - coalesce(counts.{mart}, persons)))
        from population_change as ours
        join scenarios using (scenario)
        join (select year, region_level, region_id, sum(persons) as persons from {mart} group by all)
            using (year, region_level, region_id)
        left join local_counts as counts using (year, region_level, region_id)
        where is_chosen
    """
    assert warehouse.value(query) < 1e-4


def municipalities(warehouse, components, years):
    query = """
        select year, region_id::integer as municipality, births, deaths, net_migration, basis from population_change
        where scenario = 'trend' and region_level = 'municipalities' and year in ?
    """
    return warehouse.frame(query, list(years)).merge(components, on=["year", "municipality"], suffixes=("", "_true"))


def test_2024_has_the_published_components(refined_austria, components):
    rows = municipalities(refined_austria, components, [2024])
    assert len(rows) > 2080
    np.testing.assert_array_equal(rows[["births", "deaths"]], rows[["births_true", "deaths_true"]])
    np.testing.assert_allclose(rows.eval("births - deaths + net_migration"), rows["change"], atol=1e-9)
    assert set(rows["basis"]) == {"counted"}


def test_uncounted_years_miss_by_little_more_than_chance(refined_austria, components, figure):
    rows = municipalities(refined_austria, components, range(2002, 2012)).query("municipality < 90000")
    assert set(rows["basis"]) == {"estimated"}
    errors = [
        (rows[kind] - rows[f"{kind}_true"]).abs().sum() / rows[f"{kind}_true"].sum() for kind in ("births", "deaths")
    ]
    chance = np.sqrt(2 * rows["births"] / np.pi).sum() / rows["births"].sum()
    assert max(errors) < 2 * chance
    figure("municipal births and deaths", *errors, chance)


def test_an_estate_shows_as_migration_first_and_then_as_births(refined_austria):
    query = """
        select estate.births - trend.births, estate.net_migration - trend.net_migration
        from population_change as estate join population_change as trend using (year, region_level, region_id)
        where estate.scenario = 'estate' and trend.scenario = 'trend'
            and region_level = 'municipalities' and region_id = '30817' and year in (2026, 2028, 2032)
        order by year
    """
    before, arriving, later = refined_austria.rows(query)
    assert before == pytest.approx((0, 0), abs=1e-6)
    assert arriving[1] == pytest.approx(400 * 1.5 / 2, rel=0.05)
    assert 3 < later[0] < 20


def test_moves_within_austria_are_those_across_each_regions_own_border(refined_austria):
    query = """
        select distinct internal_arrivals, internal_departures, internal_net_migration from local_counts
        where year = 2024 and region_id = ?
    """
    moves = [refined_austria.rows(query, place) for place in ("30817", "308", "AT-3")]
    assert moves == [[(804, 624, 180)], [(3727, 3079, 648)], [(31_262, 27_657, 3605)]]
