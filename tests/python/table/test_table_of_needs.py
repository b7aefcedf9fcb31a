"""`gepoc table --show`."""

import openpyxl
import pytest

from gepoc_warehouse import population_table
from gepoc_warehouse.cli import main


def test_the_change_of_a_sum_leads_from_its_people_to_those_of_the_next_year(refined_sample):
    asked = {"places": ["60101", "610", "AT221"], "sum": True, "years": range(2022, 2030)}
    people, change = (population_table(refined_sample.path, **asked, show=show) for show in ("people", "change"))
    assert list(change["change"][:-1]) == pytest.approx(list(people["persons"].diff()[1:]))
    assert list(change.eval("births - deaths + net_migration")) == pytest.approx(list(change["change"]))
    assert list(change["basis"][1:4]) == ["estimated", "counted", "forecast"]


def test_households_are_those_of_the_mart(refined_sample):
    table = population_table(refined_sample.path, "AT-6", years=2030, show="households")
    [row] = refined_sample.rows("select households, low, high from households where region_id = 'AT-6' and year = 2030")
    assert list(table.loc[0, ["households", "low", "high"]]) == pytest.approx(row)


@pytest.mark.parametrize(
    ("show", "figures"),
    [
        ("change", ["Geburten", "Sterbefälle", "Wanderungssaldo", "Veränderung"]),
        ("households", ["Haushalte", "Untergrenze", "Obergrenze"]),
    ],
)
def test_the_workbook_has_a_line_for_each_figure(refined_sample, tmp_path, show, figures):
    options = ["--show", show, "--years", "2030", "--lang", "de", "--out", str(tmp_path / "needs.xlsx")]
    assert main(["table", "Graz", "--database", str(refined_sample.path), *options]) == 0
    lines = list(openpyxl.load_workbook(tmp_path / "needs.xlsx")["Tabelle"].values)[4:-1]
    assert [line[3] for line in lines] == figures
    expected = population_table(refined_sample.path, "Graz", years=2030, show=show).iloc[0, 4:-1]
    assert [line[4] for line in lines] == pytest.approx(list(expected))


def test_ages_cannot_be_chosen(capsys):
    assert main(["table", "Graz", "--show", "households", "--ages", "65+"]) == 2
    assert "Leave out --ages" in capsys.readouterr().err
