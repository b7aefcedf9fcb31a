"""Why a place changes, its households, and the views' CSV files."""

import csv

import pytest
from builds import pretend
from visitor import figure

from gepoc_warehouse.database import connect
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.site.contents import Contents
from gepoc_warehouse.site.page import write_single_page

VILLAGE = "61001"
OWN_ROWS = "join scenarios using (scenario) where is_chosen and region_level = 'municipalities' and region_id = ?"


def saved_rows(visitor):
    return list(csv.DictReader(visitor.download().splitlines()))


def open_pretending(visitor, database, folder, view, **marts):
    with connect(database.path) as connection:
        for mart, query in marts.items():
            pretend(connection, mart, query)
        reader = Reader(connection)
        contents = Contents(reader, reader.finder.find(VILLAGE).place, with_parts=False)
        write_single_page(contents, "en", folder / "page.html", {"view": view})
    visitor.open(folder / "page.html")


def test_births_deaths_and_migration_are_those_of_the_mart(site, visitor, refined_sample):
    visitor.open(site, place=VILLAGE, view="moves", span="all", lang="en")
    rows = saved_rows(visitor)
    for measure, column in [("Births", "births"), ("Deaths", "deaths"), ("Net migration", "net_migration")]:
        held = refined_sample.rows(
            f"select year, basis, {column} from population_change {OWN_ROWS} order by 1", VILLAGE
        )
        shown = [row for row in rows if row["measure"] == measure]
        assert [(int(row["year"]), row["basis"]) for row in shown] == [row[:2] for row in held]
        assert [int(row["value"]) for row in shown] == pytest.approx([row[2] for row in held], abs=0.501)
    assert "no assumption of its own" in visitor.text("#summary")
    visitor.go(place="AT-6", view="moves", lang="en")
    assert "no assumption of its own" not in visitor.text("#summary")


def test_the_opening_sentence_names_the_cause(refined_sample, visitor, tmp_path):
    change = """
        select * replace (
            1 as births, 3 as deaths, if(basis = 'forecast', 1, 5) as net_migration,
            if(basis = 'forecast', basis, 'counted') as basis
        ) from MARTS.population_change
    """
    counts = "select * replace (804 as internal_arrivals, 624 as internal_departures) from MARTS.local_counts"
    open_pretending(visitor, refined_sample, tmp_path, "moves", population_change=change, local_counts=counts)
    assert "grew through migration alone. The count was 1 birth and 3 deaths." in visitor.text("#summary")
    assert "shrinks because more people die than are born, if it follows" in visitor.text("#summary")
    assert visitor.rows("#details section:nth-child(2)")[0][-2:] == ["804", "624"]


def test_a_districts_movers_bear_its_name_and_add_up(refined_sample, visitor, tmp_path):
    known = "from MARTS.provenance where not (quantity = 'interregional_flows' and region_level like 'municipal%')"
    open_pretending(visitor, refined_sample, tmp_path, "moves", provenance=known)
    assert "Moves within Austria: Leibnitz district" in visitor.text("#details")
    assert visitor.text(".columns th") == "District"
    assert visitor.rows(".columns")[-1][0] == "All other districts"
    rows = [row for row in saved_rows(visitor) if row["measure"] == "Where people come from"]
    assert {(row["region_id"], row["name"]) for row in rows} == {("610", "Leibnitz district")}
    years = [int(year) for year in rows[0]["year"].split(" to ")]
    arrivals = refined_sample.value(
        """select sum(persons) / count(distinct year) from districts.interregional_flows
        where destination_id = '610' and origin_id <> '610' and year between ? and ?""",
        years[0],
        years[-1],
    )
    assert sum(float(row["value"]) for row in rows) == pytest.approx(arrivals, abs=0.05 * len(rows))


def test_households_are_those_of_the_mart(site, visitor, refined_sample):
    visitor.open(site, place=VILLAGE, view="households", span="all", lang="en")
    held = refined_sample.rows(
        f"select year, households, low, high, mean_size, basis from households {OWN_ROWS} order by year", VILLAGE
    )
    for row, (*whole, size, basis) in zip(saved_rows(visitor), held, strict=True):
        assert [int(row[key]) for key in ("year", "households", "low", "high")] == pytest.approx(whole, abs=0.501)
        assert (float(row["mean_size"]), row["basis"]) == (pytest.approx(size, abs=0.0051), basis)
    by_year = {year: households for year, households, *_ in held}
    for year, households, *_ in visitor.rows("#details"):
        assert figure(households) == pytest.approx(by_year[int(year)], abs=0.501)
    visitor.go(place="9100101", view="households", lang="en")
    assert "No households" in visitor.text("#summary")
    assert "Favoriten" in visitor.text("#summary a")
    assert not visitor.text("#csv")


def test_households_without_a_count_say_so(refined_sample, visitor, tmp_path):
    constants = "select * replace (0 as last_household_count) from MARTS.model_constants"
    open_pretending(visitor, refined_sample, tmp_path, "households", model_constants=constants)
    assert "no count of households" in visitor.text("#summary")
    assert "no count of households" in saved_rows(visitor)[0]["note"]


def test_each_file_has_a_name_of_its_own_and_a_heading_for_each_column(site, visitor):
    visitor.open(site)
    visitor.tab.evaluate("HTMLAnchorElement.prototype.click = function () { window.named = this.download }")
    views = [{"view": view} for view in ("time", "pyramid", "parts", "moves", "households", "about")]
    views += [{"ages": "6-9"}, {"span": "all"}, {"view": "pyramid", "year": 2020}, {"view": "moves", "span": "all"}]
    views += [{"view": "parts", "measure": "median_age"}, {"view": "parts", "year": 2020}]
    names = set()
    for choices in views:
        visitor.go(place=VILLAGE, lang="en", **choices)
        rows = saved_rows(visitor)
        assert all(rows[0].keys()), choices
        assert all(row["basis"] for row in rows), choices
        assert "value" not in rows[0] or "unit" in rows[0], choices
        names.add(visitor.tab.evaluate("window.named"))
    assert len(names) == len(views)
