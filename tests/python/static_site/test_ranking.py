"""The ranking, its map, and the ways to a place."""

import csv
import re

import pytest

from gepoc_warehouse.cli import main
from gepoc_warehouse.site import rankings

EVERYWHERE = {"view": "parts", "division": "AT/municipalities", "lang": "en"}
VILLAGE, YEAR = "61001", 2029
NEUTRAL = "#f7f7f7"


def downloaded(visitor):
    return list(csv.DictReader(visitor.download().splitlines()))


def fills(visitor):
    shapes = "[...document.querySelectorAll('#chart [data-place]')]"
    return dict(visitor.tab.evaluate(f"{shapes}.map(each => [each.dataset.place, each.getAttribute('fill')])"))


def test_all_municipalities_are_ranked_with_both_ends_and_the_own_place(site, visitor, refined_sample):
    visitor.open(site, place=VILLAGE, year=YEAR, **EVERYWHERE)
    rows = downloaded(visitor)
    assert len(rows) == refined_sample.value("select count(*) from regions where region_level = 'municipalities'")
    ranked = [row for row in rows if row["rank"]]
    changes = [int(row["value"]) / int(row["from_value"]) for row in ranked]
    assert changes == sorted(changes, reverse=True)
    assert [float(row["change_in_percent"]) for row in ranked] == pytest.approx(
        [100 * (change - 1) for change in changes], abs=0.006
    )
    own = next(row for row in rows if row["region_id"] == VILLAGE)
    assert f"ranks {own['rank']} of {len(ranked)}" in visitor.text("#standing")
    assert visitor.text(".ranking .marked th a") == own["name"]
    bottom = "document.querySelector('.ranking .{}').getBoundingClientRect().bottom".format
    assert visitor.tab.evaluate(f"{bottom('marked')} <= {bottom('scroll')} + 1")
    drawn = [row[0] for row in visitor.rows(".ranking")]
    assert len(drawn) <= 100
    assert {f"{row['rank']}. {row['name']}" for row in (ranked[0], ranked[-1])} <= set(drawn)
    assert re.search(rf"{YEAR} \(forecast\), according to .*“{own['scenario']}”", visitor.text("#summary p"))

    visitor.click("#question-shrinking")
    assert visitor.rows(".ranking")[0][0] == f"1. {ranked[-1]['name']}"
    assert visitor.text("#summary strong").startswith(ranked[-1]["name"])
    visitor.click("#question-oldest")
    assert {row["measure"] for row in downloaded(visitor)} == {"Median age"}
    visitor.type("#search", "graz")
    visitor.press("Enter")
    assert visitor.text("#standing").startswith("In this order, Graz ranks")
    assert visitor.text("#chart h2").startswith("Austria: municipalities")


def test_a_few_children_get_no_rank_by_per_cent(site, visitor):
    visitor.open(site)
    for measure in ("6-9", "0-14", "65+", "all"):
        visitor.go(measure=measure, year=YEAR, **EVERYWHERE)
        rows = downloaded(visitor)
        if "change_in_percent" in rows[0]:
            assert all(bool(row["rank"]) == (int(row["from_value"]) >= 100) for row in rows)
        else:
            changes = [int(row["change"]) for row in rows]
            assert changes == sorted(changes, reverse=True)
            assert "by the change in numbers" in visitor.text("#summary")


def test_a_colour_means_the_same_size_on_both_sides_of_zero(site, visitor):
    visitor.open(site, year=YEAR, measure="15-64", show="difference", **EVERYWHERE)
    colours = fills(visitor)
    changes = {row["region_id"]: int(row["change"]) for row in downloaded(visitor)}
    scale = ["#b35806", "#e08214", "#fdb863", "#fee0b6", NEUTRAL, "#d8daeb", "#b2abd2", "#8073ac", "#542788"]
    levels = {place: scale.index(colour) - scale.index(NEUTRAL) for place, colour in colours.items()}
    assert min(levels.values()) < 0 < max(levels.values())
    assert all(levels[place] * change >= 0 for place, change in changes.items())
    strengths = [abs(levels[place]) for place in sorted(changes, key=lambda place: abs(changes[place]))]
    assert strengths[0] == 0
    assert strengths == sorted(strengths)


def test_estimates_are_named_and_the_order_survives_the_present_year(site, visitor):
    visitor.open(site, place="610", view="parts", year=1970, sort="change", lang="en")
    present = re.search(r"from 1970 \(estimated\) to (\d+) \(counted\)", visitor.text("#summary"))[1]
    assert {(row["from_basis"], row["basis"]) for row in downloaded(visitor)} == {("estimated", "counted")}
    assert visitor.count(".ranking td i") == len(visitor.rows(".ranking"))
    visitor.select("#year", present)
    values = [int(row[1].replace(",", "")) for row in visitor.rows(".ranking")]
    assert values == sorted(values, reverse=True)


def test_households_are_ranked_from_a_file_of_their_own(visitor, refined_sample, tmp_path, monkeypatch):
    monkeypatch.setattr(rankings, "_MOST_PARTS_IN_ONE_FILE", 1)
    assert main(["site", str(tmp_path / "site"), "--database", str(refined_sample.path), "--within", "610"]) == 0
    visitor.open(tmp_path / "site" / "index.html", view="parts", measure="households", year=YEAR, lang="en")
    expected = refined_sample.rows(
        "select region_id, households from households join scenarios using (scenario) "
        f"where is_chosen and region_level = 'municipalities' and region_id like '610%' and year = {YEAR}"
    )
    assert {row["region_id"]: int(row["value"]) for row in downloaded(visitor)} == pytest.approx(
        dict(expected), abs=0.501
    )
    assert sum(bool(re.search(r"parts-\d+-\d+", url)) for url in visitor.requests()) == 1


def test_the_first_page_has_a_map_on_which_a_tap_names_before_it_leaves(site, visitor):
    visitor.open(site)
    assert visitor.tab.evaluate("document.querySelector('#entry .map').getBoundingClientRect().bottom") < 900
    assert visitor.count("[role=img] a") == 0
    tirol = "#entry [data-place='AT-7']"
    touch = "new PointerEvent('pointerdown', {bubbles: true, pointerType: 'touch'})"
    visitor.tab.evaluate(f'document.querySelector("{tirol}").dispatchEvent({touch})')
    visitor.click(tirol)
    assert (visitor.text("h1"), visitor.text("#entry .pointed-at")) == ("Österreich", "Tirol öffnen")
    visitor.click(tirol)
    assert visitor.text("h1") == "Tirol"


def test_every_id_opens_and_the_search_admits_more_matches(site, visitor):
    visitor.open(site)
    for names, ids in [
        ("Graz", ["60101", "601"]),
        ("Wien", ["90001", "900", "at-9"]),
        ("West", ["at225", "NUTS3:at225"]),
    ]:
        for each in ids:
            visitor.go(place=each)
            assert (visitor.text("h1")[:4], visitor.text("#problem")) == (names, "")
            visitor.go(other=each)
            assert visitor.text("#no-other").startswith(names)
    visitor.go(other="99999")
    assert "„99999“" in visitor.text("#problem")
    visitor.type("#search", "e")
    assert visitor.count("#search-list [role=option]") == 10
    assert "weitere Treffer" in visitor.text("#search-list li:last-child")
