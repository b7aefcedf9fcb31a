"""The lines over time and the pyramid, alone and with something laid over them."""

import csv
import re
from types import SimpleNamespace
from urllib.parse import urlencode

import numpy as np
import pytest
from visitor import figure

from gepoc_warehouse import population_table
from gepoc_warehouse.database import connect
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.site.contents import Contents
from gepoc_warehouse.site.page import write_single_page

VILLAGE = "61001"


@pytest.fixture
def three_scenarios(refined_sample, tmp_path):
    """The page of Graz, which gets the futures of its state and of Austria as further scenarios."""
    with connect(refined_sample.path) as connection:
        reader = Reader(connection)
        contents = Contents(reader, reader.finder.find("601").place, with_parts=False)
        index, files = contents.index(), dict(contents.files())
    for number, name in enumerate(["second", "third"]):
        first = index["scenarios"][0]
        texts = {language: each | {"title": name} for language, each in first["texts"].items()}
        index["scenarios"].append(first | {"name": name, "texts": texts})
        files[f"place-{index['top']}"]["periods"].append(files[f"place-{number}"]["periods"][1])
    write_single_page(SimpleNamespace(index=lambda: index, files=files.items), "en", tmp_path / "page.html", {})
    return tmp_path / "page.html"


def downloaded(visitor):
    return list(csv.DictReader(visitor.download().splitlines()))


def by_year(database, place, ages="all"):
    return population_table(database.path, [place], ages=[ages]).set_index("year")


def each_of(visitor, selector, code):
    return visitor.tab.evaluate(f"[...document.querySelectorAll({selector!r})].map(each => {code})")


def test_ages_that_cross_while_they_are_typed_wait_for_the_other_field(site, visitor):
    visitor.open(site, ages="6-9", free=1, lang="en")
    for first, second, wanted in [
        (("#from", "15"), ("#to", "18"), "15 to 18"),
        (("#to", "4"), ("#from", "1"), "1 to 4"),
    ]:
        visitor.type(*first)
        visitor.press("Enter")
        assert "other field" in visitor.text("#reversed-ages")
        visitor.type(*second)
        visitor.press("Enter")
        assert (visitor.text("#reversed-ages"), wanted in visitor.text("#chart h2")) == ("", True)
    visitor.go(ages="30-39", lang="en")
    assert each_of(visitor, "#range input", "each.value") == ["30", "39"]


def test_the_age_groups_run_from_the_earlier_year_and_mark_estimates(site, visitor, refined_sample):
    visitor.open(site, place="601", lang="en", year=1990)
    assert visitor.text("#details th:nth-child(2)").startswith("1990")
    present = figure(visitor.text("#details th:nth-child(3)"))
    rows = visitor.rows("#details")
    for row, ages in [(rows[0], "all"), (rows[3], "6-9")]:
        table = by_year(refined_sample, "601", ages).loc[[1990, present]]
        assert [figure(cell) for cell in row[1:3]] == list(table.persons)
        assert ["≈" in cell for cell in row[1:3]] == list(table.basis == "estimated")
        assert ("+" in row[-1]) == (table.persons[present] > table.persons[1990])
    assert "≈" in rows[3][1]


def test_a_scenario_is_named_keeps_its_stroke_and_states_its_difference(three_scenarios, visitor):
    visitor.open(three_scenarios, place="601", lang="en", year=2029)
    main = each_of(visitor, "#scenario :checked", "each.text")[0]
    names = each_of(visitor, "#scenarios input", "each.value")
    strokes = []
    for ticked in (names, names[-1:]):
        visitor.go(place="601", lang="en", year=2029, overlay=urlencode([("s", name) for name in ticked]))
        strokes.append(each_of(visitor, ".legend polyline", "each.outerHTML")[-1])
    assert strokes[0] == strokes[1]
    assert f"forecast: {main}" in visitor.text(".legend")
    rows = downloaded(visitor)
    ours, theirs = (
        int(row["persons"]) for row in rows if (row["year"], row["age_group"]) == ("2029", rows[0]["age_group"])
    )
    assert each_of(visitor, ".main-line", "each.textContent") == [f"{main}, 2029: {ours:,}"]
    assert f"{abs(theirs - ours):,} {'more' if theirs > ours else 'fewer'} than “{main}”" in visitor.text("#chart")


def test_a_second_place_is_an_index_with_its_own_basis(site, visitor, refined_sample):
    visitor.open(site, place="AT-9", other=VILLAGE, ages="0-2", span="all", lang="en")
    present = int(re.search(r"index \((\d+) = 100\)", visitor.text("#chart h2"))[1])
    table = by_year(refined_sample, VILLAGE, "0-2")
    rows = [row for row in downloaded(visitor) if row["region_id"] == VILLAGE]
    assert [row["basis"] for row in rows] == list(table.basis)
    index = 100 * table.persons.round() / table.persons[present]
    assert [float(row["index"]) for row in rows] == pytest.approx(list(index), abs=0.051)
    assert f"stands for only {table.persons[present]:.0f} " in visitor.text("#chart")
    dashes = each_of(visitor, ".plot polyline[stroke='#1c2630']", "each.getAttribute('stroke-dasharray')")
    assert {"0.1 5", "8 5"} <= set(dashes)
    for year, *_, theirs in visitor.rows("#details section:nth-of-type(2)"):
        assert theirs.endswith(f"({table.basis[int(year)]})")


def test_a_place_without_anybody_today_is_explained(site, visitor, refined_sample):
    visitor.open(site, place=VILLAGE, other="601", lang="en")
    present = int(re.search(r"(\d+) = 100", visitor.text("#chart h2"))[1])
    age = next(
        age for age in range(99, 0, -1) if by_year(refined_sample, VILLAGE, f"{age}-{age}").persons[present] == 0
    )
    visitor.go(place=VILLAGE, other="601", ages=f"{age}-{age}", lang="en")
    assert "Graz is not drawn" in visitor.text("#chart")
    assert "index" not in visitor.text("#chart h2")


@pytest.mark.parametrize("width", [360, 1100])
def test_the_pyramid_keeps_its_axis_and_position(site, visitor, width):
    visitor.open(site, width=width)
    frames = []
    for year in (1962, 1990, 2010, 2025, 2029):
        visitor.go(place="601", view="pyramid", year=year)
        tops = each_of(visitor, "#slider, .plot", "each.getBoundingClientRect().top + scrollY")
        frames.append((tops, each_of(visitor, ".plot text", "each.textContent")))
    assert frames == frames[:1] * len(frames)


def test_a_villages_estimated_pyramid_is_steadied_and_says_so(site, visitor, refined_sample):
    village = refined_sample.value(
        "select region_id from municipalities.population where year = 2025 "
        "group by all having sum(persons) > 30 order by sum(persons), region_id limit 1"
    )
    visitor.open(site)
    shown, stored = [], []
    for year in (1990, 1991):
        visitor.go(place=village, view="pyramid", year=year, lang="en")
        rows = [row for row in downloaded(visitor) if row["year"] == str(year)]
        assert all(row["basis"] == "estimated" and "averaged" in row["unit"] for row in rows)
        shown.append([float(row["persons"]) for row in rows])
        bars = len(rows) // 2
        stored.append(np.zeros(len(rows)))
        for sex, age, persons in refined_sample.rows(
            f"select sex, age, persons from municipalities.population where region_id = '{village}' and year = {year}"
        ):
            stored[-1][(sex == "f") * bars + age // (100 // (bars - 1))] += persons
        assert sum(shown[-1]) == pytest.approx(stored[-1].sum(), abs=0.05 * len(rows))
    assert np.abs(np.diff(shown, axis=0)).sum() < np.abs(np.diff(stored, axis=0)).sum() / 2
    assert "including an estimated" in visitor.text("#summary")
    assert "our rounding" in visitor.text("#chart")
