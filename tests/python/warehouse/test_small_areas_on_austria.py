"""The refined method's municipalities against published figures that it has not seen."""

import numpy as np
import pandas as pd
import pytest
from builds import PINNED

from evidence.counts import austria_in_2025, austria_since_2002, in_classes
from evidence.totals import censuses
from gepoc_warehouse.cli import main

LIMITS = PINNED["municipalities"]
PLACES = "population where region_level = 'municipalities_districts'"


def total(warehouse, region, year):
    return warehouse.value(f"select sum(persons) from {PLACES} and region_id = ? and year = ?", region, year)


def built_and_counted(warehouse, counts, year):
    """The codes of the places that both have, and their cells by sex and class of age."""
    rows = warehouse.frame(f"select region_id::integer as code, sex, age, persons from {PLACES} and year = ?", year)
    codes = np.intersect1d(rows["code"], counts.codes)
    grid = pd.MultiIndex.from_product([codes, ["f", "m"], range(101)])
    cells = rows.set_index(["code", "sex", "age"])["persons"].reindex(grid, fill_value=0).to_numpy(float)
    return codes, in_classes(cells.reshape(-1, 2, 101), counts.starts), counts.of(codes).by_year[year]


def misplaced(built, counted):
    return np.abs(built - counted).sum() / 2 / counted.sum()


def test_from_2020_alone_few_people_of_2025_are_misplaced(stand_in, real_data):
    """Outside Vienna. Each state's cells are scaled to the truth, so the stand-in forecast's own error drops out."""
    codes, built, counted = built_and_counted(stand_in, austria_in_2025(real_data), 2025)
    for state in range(1, 9):
        own = codes // 10_000 == state
        built[own] *= counted[own].sum(axis=0) / built[own].sum(axis=0)
    outside = codes < 90_000
    assert outside.sum() > 2080
    assert misplaced(built[outside], counted[outside]) <= LIMITS["misplaced_in_2025_limit"]


def test_known_totals_misplace_few_people(refined_austria, real_data, truth, figure):
    for year, counts in [(2025, austria_in_2025(real_data)), (2010, austria_since_2002(truth))]:
        figure(f"misplaced in {year}", misplaced(*built_and_counted(refined_austria, counts, year)[1:]))


def test_the_trend_run_backwards_beats_a_fixed_share(refined_austria, austria, truth, figure):
    built = refined_austria.frame(f"select region_id::integer as code, year, persons from {PLACES} and year <= 2002")
    built = built.groupby(["code", "year"])["persons"].sum().unstack()
    counted, states = censuses(truth), built.groupby(built.index // 10_000).transform("sum")
    for year in (1971, 1991):
        fixed = built[2002] / states[2002] * states[year]
        errors = [(each / counted[year] - 1).abs().mean() for each in (fixed, built[year])]
        assert errors[1] < errors[0]
        figure(f"totals of {year}", *errors)
    figure("Linz in 1971", counted[1971][40101], round(built[1971][40101], -3))
    figure("the paper's Graz of 2002", total(austria, "60101", 2002))


def test_one_table_of_components_serves_for_other_years(refined_austria, truth, figure):
    counts = pd.read_csv(truth / "municipal_components_2002_2024.csv").query("municipality < 90000")

    def compared(mart, column, level, codes, years):
        query = f"select year, region_id::integer, sum(persons) from {mart} where region_level = ? group by all"
        built = pd.Series({(year, code): persons for year, code, persons in refined_austria.rows(query, level)})
        counted = counts[counts["year"].between(*years)].groupby(["year", codes])[column].sum()
        return built.reindex(counted.index, fill_value=0), counted

    districts = counts["municipality"] // 100
    events = (compared(mart, mart, "districts", districts, (2002, 2021)) for mart in ("births", "deaths"))
    figure("districts' births and deaths", *((built / counted - 1).abs().mean() for built, counted in events))
    built, counted = compared("immigrants", "immigration", "municipalities", "municipality", (2019, 2023))
    shares = [misplaced(built[year], counted[year]) for year in range(2019, 2024)]
    figure("misplaced immigrants", min(shares), max(shares))


def test_known_totals_are_met_exactly(refined_austria):
    assert total(refined_austria, "60101", 2002) == 232_930
    assert refined_austria.rows(
        "select low, high from population_intervals where region_id = '60101' and year = 2002 limit 1"
    ) == [(232_930, 232_930)]


@pytest.mark.parametrize("warehouse", ["refined_austria", "stand_in"])
def test_the_smallest_village_keeps_its_people(request, warehouse):
    assert 36 <= total(request.getfixturevalue(warehouse), "70812", 2021) <= 46


def test_ten_years_ahead_the_trends_beat_frozen_shares(refined_austria, figure):
    query = "select avg(abs(persons / counted - 1)) from backtest_population where year = ? group by method"
    five, ten = (refined_austria.column(f"{query} order by method desc", year) for year in (2017, 2022))
    assert ten[0] <= LIMITS["refined_error_limit"] < LIMITS["paper_error_lower_limit"] < ten[1]
    figure("totals five and ten years ahead", *five, *ten)


def test_the_intervals_cover_small_and_large_places_alike(refined_austria, figure):
    query = """
        select avg((counted between low and high)::integer) from backtest_population where year = 2022
        group by (counted >= 1000)::integer + (counted >= 5000)::integer, method
        order by min(counted), method desc
    """
    assert refined_austria.column(query) == pytest.approx([0.8] * 6, abs=0.06)
    figure("coverage of totals by size", *refined_austria.column(query))
    widths = """
        select median(ln(high / low) / 2) from backtest_population
        where year = 2022 and (persons between 900 and 1100 or persons > 50000)
        group by method, persons > 50000 order by method desc, persons > 50000
    """
    figure("widths of a village and a city", *refined_austria.column(widths))


@pytest.mark.parametrize(
    ("name", "scenario", "year"), [("refined_austria", "trend", 2046), ("long_stand_in", "growth", 2080)]
)
def test_no_municipality_empties_or_explodes(request, name, scenario, year):
    query = """
        select sum(persons) filter (year = $2) / sum(persons) filter (year = 2020) from population_by_scenario
        where region_level = 'municipalities_districts' and scenario = $1 and year in (2020, $2) group by region_id
    """
    growth = request.getfixturevalue(name).column(query, scenario, year)
    assert 0.4 < min(growth) < max(growth) < 3


def test_districts_have_a_fertility_and_a_mortality_of_their_own(refined_austria, austria):
    for column, rows in [
        ("total_fertility_rate", "fertility_indicators where true"),
        ("life_expectancy", "life_tables where age = 0 and sex = 'm'"),
    ]:
        query = f"""
            select max({column}) / min({column}) - 1 from {rows}
            and year = 2019 and region_level = 'districts_districts' and region_id like '9__'
        """
        assert refined_austria.value(query) > 0.02 > austria.value(query)


def test_a_place_says_when_its_trend_is_unknown(stand_in, refined_austria, capsys):
    for warehouse, is_unknown in [(stand_in, True), (refined_austria, False)]:
        assert main(["place", "Graz", "--database", str(warehouse.path)]) == 0
        assert ("Only 2020 is counted" in " ".join(capsys.readouterr().out.split())) == is_unknown
