"""`gepoc table --rates`: which rate holds where, and the interval of the result."""

import re
import shutil

import duckdb
import pandas as pd
import pytest
from builds import ROOT
from python_calamine import CalamineWorkbook

from gepoc_warehouse import population_table
from gepoc_warehouse.cli import main
from gepoc_warehouse.errors import GepocError

FIGURES = ["persons", "low", "high"]


def rates(*rows):
    columns = ["age_from", "age_to", "rate", "region_id", "year", "sex"]
    return pd.DataFrame([dict(zip(columns, row, strict=False)) for row in rows]).assign(measure="care")


@pytest.fixture
def table(refined_sample):
    return lambda places, years=2030, **asked: population_table(refined_sample.path, places, years=years, **asked)


@pytest.mark.parametrize(
    ("first", "last", "rate", "asked"),
    [(6, 9, 1, {}), (6, 9, 1, {"sum": True}), (0, 100, 0.001, {}), (65, 100, 30, {"sex": "f"}), (100, 100, 0.2, {})],
)
def test_one_rate_gives_so_many_times_the_range_of_ages(table, first, last, rate, asked):
    asked = asked | {"places": ["601", "AT-9", "AT224", "10101"], "years": "1990,2020,2024,2030"}
    rated, people = table(rates=rates((first, last, rate)), **asked), table(ages=f"{first}-{last}", **asked)
    people[FIGURES] *= rate
    pd.testing.assert_frame_equal(rated, people.assign(age_group="care"), rtol=1e-9)


def test_the_smallest_region_wins_at_each_age_even_inside_the_place(table):
    [found] = table("AT-6", rates=rates((65, 100, 0.1), (80, 100, 0.2, "Steiermark"), (90, 100, 0.5, "Graz")))[
        "persons"
    ]
    state, city = (table(place, ages="65-79,80+,90+")["persons"] for place in ("AT-6", "Graz"))
    assert found == pytest.approx(0.1 * state[0] + 0.2 * state[1] + 0.3 * city[2])


@pytest.mark.parametrize("place", ["AT", "AT-6"])
def test_a_place_that_is_split_keeps_its_interval(table, place):
    whole, split = (
        table(place, rates=rates((80, 100, 0.2), (80, 100, rate, "Graz"))).iloc[0] for rate in (0.2, 0.2001)
    )
    assert split.high - split.low == pytest.approx(whole.high - whole.low, rel=0.1)


def test_a_rate_in_one_town_alone_is_no_surer_for_the_state(table):
    [town, state] = table(["Graz", "AT-6"], rates=rates((80, 100, 0), (80, 100, 1, "Graz"))).itertuples()
    assert state.persons == pytest.approx(town.persons)
    assert 0.95 < (state.high - state.low) / (town.high - town.low) < 1.2


def test_a_rate_moves_in_a_straight_line_between_its_years_and_stays_level_outside(table):
    found = table("Graz", "2020,2025,2026,2029,2031", rates=rates((3, 5, 0.9, None, 2029), (3, 5, 0.5, None, 2025)))
    people = table("Graz", "2020,2025,2026,2029,2031", ages="3-5")
    assert (found["persons"] / people["persons"]).tolist() == pytest.approx([0.5, 0.5, 0.6, 0.9, 0.9])


def test_a_sex_without_rates_counts_as_none_and_the_table_says_so(table):
    found = table("Graz", rates=rates((45, 69, 1, None, None, "f")))
    pd.testing.assert_frame_equal(found[FIGURES], table("Graz", ages="45-69", sex="f")[FIGURES])
    assert '"care" has no rates for men, who count as 0.' in found.attrs["notes"]
    assert table("Graz", rates=rates((45, 69, 1, None, None, "f")), sex="m")[FIGURES].to_numpy().tolist() == [[0, 0, 0]]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([(65, 80, 1), (80, 100, 2)], 'row 1: "care" at age 80 overlaps with row 0'),
        ([(6, 9, 1, "601"), (6, 9, 2, "60101")], "overlaps with row 0"),
        ([(6, 9, 1), (6, 9, 2, None, None, "f")], "overlaps with row 0"),
        ([(6, 9, 1), (6, 9, 2, None, 2030)], "give both a year"),
        ([(6, 9, 1, "Atlantis")], 'row 0: There is no place "Atlantis"'),
        ([(6, 9, 1, "Graz")], 'No rate of "care" holds in '),
    ],
)
def test_rates_that_overlap_or_miss_a_place_are_refused(table, rows, cause):
    with pytest.raises(GepocError, match=cause):
        table("AT-6", rates=rates(*rows))


@pytest.mark.parametrize("asked", [{"ages": "all"}, {"show": "change"}])
def test_rates_go_with_no_other_choice_of_figures(table, asked):
    with pytest.raises(GepocError, match="Leave out"):
        table("Graz", rates=rates((6, 9, 1)), **asked)


def test_a_database_without_the_function_is_refused(refined_sample, tmp_path):
    earlier = shutil.copy(refined_sample.path, tmp_path / "gepoc.duckdb")
    with duckdb.connect(earlier) as connection:
        connection.execute("drop macro table intermediate.int_weighted_people")
    with pytest.raises(GepocError, match="An earlier release"):
        population_table(earlier, "Graz", rates=rates((6, 9, 1)))


def test_the_manuals_rates_reach_screen_and_files_with_their_name_as_text(refined_sample, tmp_path, capsys):
    name = "=1+1 ' --"
    example = re.search(r"```csv\n(measure.*?)```", (ROOT / "docs" / "needs.md").read_text("utf-8"), re.DOTALL)[1]
    (tmp_path / "care.csv").write_text(example.replace("care beds", name) + "rare,100,,0.001‰,,\n", "utf-8")
    command = ["table", "Graz", "--years", "2030", "--rates", str(tmp_path / "care.csv"), "--lang", "de"]
    command += ["--database", str(refined_sample.path)]
    assert main(command) == 0
    printed = capsys.readouterr().out
    assert "gelten als sicher" in printed
    assert re.search(r"rare +0,0+[1-9]", printed)
    for suffix in ("csv", "xlsx"):
        assert main([*command, "--out", str(tmp_path / f"out.{suffix}")]) == 0
    written = pd.read_csv(tmp_path / "out.csv", sep=";", decimal=",")
    assert written["Altersgruppe"].tolist() == [f"'{name}", "rare"]
    assert (written["Untergrenze"] > 0).all()
    sheet = CalamineWorkbook.from_path(tmp_path / "out.xlsx").get_sheet_by_name("Daten").to_python()
    assert [row[4] for row in sheet] == ["Merkmal", name, "rare"]


def test_rates_that_rise_with_age_cover_unseen_counts(refined_austria, truth, figure):
    care = {"0-5": 0.002, "6-14": 0.002, "15-24": 0.002, "25-44": 0.002, "45-64": 0.01, "65-79": 0.06, "80+": 0.4}
    counts = pd.read_csv(truth / "municipal_ages_2002_2025.csv", dtype={"municipality": str})
    counted = counts.groupby(["year", "municipality"])[list(care)].sum() @ pd.Series(care)
    schedule = rates(*((*[*ages.split("-"), None][:2], rate) for ages, rate in care.items()))
    found = population_table(refined_austria.path, level="municipalities", years="2015,2025", rates=schedule)
    found = found.join(counted.rename("counted"), on=["year", "region_id"], how="inner")
    inside = found["counted"].between(found["low"], found["high"]).groupby(found["year"])
    assert inside.size().min() > 1200
    assert inside.mean().between(0.7, 0.9).all()
    figure("coverage of rates", *inside.mean())
