"""The refined method's municipalities against published figures that it has not seen."""

import pandas as pd
import pytest
from builds import PINNED
from python_calamine import CalamineWorkbook

from gepoc_warehouse.cli import main

LIMITS = PINNED["municipalities"]
PLACES = "population where region_level = 'municipalities_districts'"


def total(warehouse, region, year):
    return warehouse.value(f"select sum(persons) from {PLACES} and region_id = ? and year = ?", region, year)


def counted_in_2025(real_data):
    """By municipality outside Vienna, sex and five-year age group."""
    workbook = CalamineWorkbook.from_path(next(real_data.glob("areas/Bev_2025_Alter*")))
    cells = {
        (int(row[0]), sex, group): persons
        for sex, sheet in (("f", "Frauen"), ("m", "Männer"))
        for row in workbook.get_sheet_by_name(sheet).to_python()
        if isinstance(row[0], float) and 10_000 < row[0] < 90_000
        for group, persons in enumerate(row[3:21])
    }
    return pd.Series(cells, name="counted").rename_axis(["code", "sex", "ages"]).reset_index()


def test_from_2020_alone_few_people_of_2025_are_misplaced(stand_in, real_data):
    """Each state's cells are scaled to the truth, so the stand-in forecast's own error drops out."""
    built = stand_in.frame(f"""
        select region_id::integer as code, sex, least(age // 5, 17) as ages, sum(persons) as built
        from {PLACES} and year = 2025 group by all
    """)
    counted = counted_in_2025(real_data)
    cells = counted[counted["code"].isin(built["code"])].merge(built, how="left").fillna(0)
    states = cells.groupby([cells["code"] // 10_000, "sex", "ages"])[["built", "counted"]].transform("sum")
    misses = cells["built"] * states["counted"] / states["built"] - cells["counted"]
    assert cells["code"].nunique() > 2080
    assert misses.abs().sum() / 2 / cells["counted"].sum() <= LIMITS["misplaced_in_2025_limit"]


def test_known_totals_are_met_exactly(refined_austria):
    assert total(refined_austria, "60101", 2002) == 232_930
    assert refined_austria.rows(
        "select low, high from population_intervals where region_id = '60101' and year = 2002 limit 1"
    ) == [(232_930, 232_930)]


@pytest.mark.parametrize("warehouse", ["refined_austria", "stand_in"])
def test_the_smallest_village_keeps_its_people(request, warehouse):
    assert 36 <= total(request.getfixturevalue(warehouse), "70812", 2021) <= 46


def test_ten_years_ahead_the_trends_beat_frozen_shares(refined_austria):
    query = "select method, avg(abs(persons / counted - 1)) from backtest_population where year = 2022 group by 1"
    errors = dict(refined_austria.rows(query))
    assert errors["refined"] <= LIMITS["refined_error_limit"] < LIMITS["paper_error_lower_limit"] < errors["paper"]


def test_the_intervals_cover_small_and_large_places_alike(refined_austria):
    query = """
        select avg((counted between low and high)::integer) from backtest_population
        where year = 2022 group by method, (counted >= 1000)::integer + (counted >= 5000)::integer
    """
    assert refined_austria.column(query) == pytest.approx([0.8] * 6, abs=0.06)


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
