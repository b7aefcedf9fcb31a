import base64
import csv
import re
import shutil
from pathlib import Path

import duckdb
import pytest
from builds import pretend
from visitor import figure

from gepoc_warehouse import population_table
from gepoc_warehouse.cli import main
from gepoc_warehouse.database import connect
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.reading.words import LANGUAGES
from gepoc_warehouse.site import page
from gepoc_warehouse.site.contents import Contents

VILLAGE = "61001"
VIEWS = ["time", "pyramid", "parts", "moves", "households", "about"]
YEAR = 2029


def single_page(connection, name, file):
    reader = Reader(connection)
    contents = Contents(reader, reader.finder.find(name).place, with_parts=False)
    page.write_single_page(contents, "en", file, {})
    return file


def test_a_visitor_finds_the_pupils_of_a_town_and_the_district_that_ages_fastest(site, visitor, refined_sample):
    visitor.open(site)
    visitor.type("#search", "graz")
    visitor.press("Enter")
    visitor.select("#ages", "Volksschul")
    visitor.select("#year", str(YEAR))
    persons, low, high = (
        f"{value:,.0f}".replace(",", ".")
        for value in refined_sample.rows(
            "select persons, low, high from population_by_age_group join scenarios using (scenario) "
            "where is_chosen and region_level = 'districts' and region_id = '601' "
            f"and year = {YEAR} and age_group = '6-9'"
        )[0]
    )
    assert [persons, f"{low} bis {high}"] == visitor.rows("#details")[3][2:4]

    visitor.click("#view-parts")
    visitor.click("#question-ageing")
    present = re.search(r"von (\d+) ", visitor.text("#summary"))[1]
    fastest = refined_sample.value(
        f"""select name from indicators join regions using (region_level, region_id) join scenarios using (scenario)
        where is_chosen and region_level = 'districts' and parent_id = 'AT-6' and year in ({present}, {YEAR})
        group by name order by sum(if(year = {YEAR}, median_age, -median_age)) desc limit 1"""
    ).removesuffix(" (Stadt)")
    assert re.match(rf"(Bezirk )?{fastest} \(", visitor.text("#summary strong"))
    assert re.fullmatch(rf"1\. (Bezirk )?{fastest}", visitor.rows(".ranking")[0][0])
    visitor.click("#sort-change")
    assert visitor.rows(".ranking")[-1][0].endswith(fastest)
    visitor.click(".map [data-place='610']")
    assert visitor.text("h1") == "Bezirk Leibnitz"
    assert all(url.startswith(site.parent.as_uri()) for url in visitor.requests())


@pytest.mark.parametrize("ages", ["6-9", "80+", "7-31"])
def test_the_figures_are_those_of_gepoc_table(site, visitor, refined_sample, ages):
    visitor.open(site)
    for place, address in [(VILLAGE, VILLAGE), ("601", "601"), ("AT-7", "AT-7"), ("AT225", "nuts3:AT225")]:
        visitor.go(place=address, ages=ages, span="all", lang="en")
        rows = list(csv.DictReader(visitor.download().splitlines()))
        shown = [row for row in rows if row["age_group"] == rows[0]["age_group"]]
        table = population_table(refined_sample.path, [place], ages=[ages]).set_index("year")
        assert [int(row["year"]) for row in shown] == list(table.index)
        assert [row["basis"] for row in shown] == list(table.basis)
        for column in ["persons"] if ages == "7-31" else ["persons", "low", "high"]:
            figures = [float(row[column] or "nan") for row in shown]
            assert figures == pytest.approx(list(table[column].astype(float)), abs=0.501, nan_ok=True)
        for year, persons, *_ in visitor.rows(".columns"):
            assert figure(persons) == pytest.approx(table.persons[int(year)], abs=0.501)


def test_the_search_is_forgiving(site, visitor):
    visitor.open(site)
    for typed, name in [
        ("karnten", "Kärnten"),
        ("Tyrol", "Tirol"),
        ("Insbruck", "Innsbruck"),
        ("10. Bezirk", "Wien-Favoriten"),
        ("bezirk leibn", "Bezirk Leibnitz"),
        ("Feldbach", "Bezirk Südoststeiermark"),
        ("60101", "Graz"),
        ("xqxqxq", "Kein Ort"),
    ]:
        visitor.type("#search", typed)
        assert visitor.text("#search-list li").startswith(name)


def test_the_keyboard_sets_ages_moves_the_pyramid_and_lays_a_place_over_it(site, visitor, refined_sample):
    visitor.open(site, place="601", year=YEAR - 1, free=1)
    visitor.type("#from", "80")
    visitor.press("Enter")
    assert "Personen ab 80 Jahren" in visitor.text("#summary")
    visitor.click("#view-pyramid")
    visitor.tab.evaluate("document.getElementById('slider').focus()")
    visitor.press("ArrowRight")
    visitor.type("#other", "Tyrol")
    visitor.press("Enter")
    assert f"Tirol, {YEAR} (Prognose)" in visitor.text("#chart")
    rows = list(csv.DictReader(visitor.download().splitlines(), delimiter=";"))
    bars = [
        float(row["Personen"].replace(",", ".")) for row in rows if (row["Name"], row["Jahr"]) == ("Graz", str(YEAR))
    ]
    total = population_table(refined_sample.path, ["601"]).set_index("year").persons[YEAR]
    assert sum(bars) == pytest.approx(total, abs=0.5 + 0.05 * len(bars))


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_view_is_marked_as_synthetic_and_fits_a_phone_and_two_pages(site, visitor, language):
    visitor.open(site, width=360)
    for place in (VILLAGE, "AT-9", "AT"):
        for view in VIEWS:
            visitor.go(place=place, view=view, lang=language)
            assert visitor.text("#synthetic")
            assert not visitor.text("#problem")
            assert not re.search(r"undefined|NaN|\{", visitor.text("body"))
            assert visitor.tab.evaluate("document.documentElement.scrollWidth") <= 360
            if place == "AT-9":
                printed = visitor.tab.call("Page.printToPDF", paperWidth=8.27, paperHeight=11.69)["data"]
                assert len(re.findall(rb"/Type\s*/Page\b", base64.b64decode(printed))) in (1, 2)


def test_a_wrong_address_or_a_missing_file_is_explained(site, visitor, tmp_path):
    visitor.open(site, place="<b>", year="x", ages="9-", view="constructor", lang="fr", measure="__proto__")
    assert "„<b>“" in visitor.text("#problem")
    assert visitor.text("h1") == "Österreich"
    copy = shutil.copytree(site.parent, tmp_path / "site", ignore=shutil.ignore_patterns("data"))
    visitor.open(copy / site.name)
    assert "data/place-0.js" in visitor.text("#problem")


def test_a_small_site_replaces_only_an_unchanged_one(site, refined_sample, visitor, tmp_path):
    folder = shutil.copytree(site.parent, tmp_path / "site")
    (folder / "CNAME").write_text("mine")
    command = ["site", str(folder), "--database", str(refined_sample.path), "--within", "Bezirk Leibnitz", "--lang=en"]
    assert main(command) == 0
    parts = refined_sample.value(
        "select count(*) from regions where region_level = 'municipalities' and parent_id = '610'"
    )
    groups = refined_sample.rows(
        "select region_id from region_groups group by all having bool_and(member_id like '610%')"
    )
    assert len(list(folder.glob("data/place-*"))) == parts + len(groups) + len(["district", "state", "country"])
    assert (folder / "CNAME").read_text() == "mine"
    visitor.open(folder / "index.html")
    assert visitor.text("h1") == "Leibnitz district"
    assert "Steiermark" in visitor.text("#summary")
    (folder / "index.html").write_text("edited")
    assert (main(command), (folder / "index.html").read_text()) == (2, "edited")


def test_the_single_page_keeps_names_as_text_and_asks_for_nothing(refined_sample, visitor, tmp_path):
    name = '=</script><img src=x>$a {year} "'
    with connect(refined_sample.path) as connection:
        pretend(connection, "regions", f"select * replace ('{name}' as name) from MARTS.regions")
        sources = "values ('Own assumptions', ''), ('Stadt Wien', 'CC BY 4.0')"
        pretend(connection, "source_files", f"from ({sources}) as files (publisher, licence)")
        file = single_page(connection, VILLAGE, tmp_path / "page.html")
    visitor.open(file, width=360)
    assert next(csv.DictReader(visitor.download().splitlines()))["name"] == f"'{name}"
    assert ": Stadt Wien (CC BY 4.0)." in visitor.text("footer")
    for view in VIEWS:
        visitor.click(f"#view-{view}")
        assert (visitor.text("h1"), visitor.text("#problem"), visitor.count("img")) == (name, "", 0)
        assert visitor.tab.evaluate("document.documentElement.scrollWidth") <= 360
        assert view != "moves" or "Where people come from" in visitor.text("#details")
    assert visitor.requests() == [file.as_uri()]


def test_a_database_without_the_planning_marts_gives_what_it_can(refined_sample, visitor, tmp_path):
    earlier = Path(shutil.copy(refined_sample.path, tmp_path))
    with duckdb.connect(earlier) as connection:
        kept = [
            "population",
            "regions",
            "provenance",
            "model_constants",
            "source_files",
            "interregional_flows",
            "assumptions",
        ]
        marts = "select table_name, table_type from information_schema.tables where table_schema = 'main'"
        for mart, kind in connection.execute(marts).fetchall():
            if mart not in kept:
                connection.execute(f"drop {kind.removeprefix('BASE ')} {mart}")
    with connect(earlier) as connection:
        visitor.open(single_page(connection, VILLAGE, tmp_path / "page.html"), year=YEAR, ages="65+")
    persons = refined_sample.value(
        "select sum(persons) from municipalities.population where region_id = ? and year = ? and age >= 65",
        VILLAGE,
        YEAR,
    )
    assert figure(re.search(r"have about (\S+)", visitor.text("#summary"))[1]) == pytest.approx(persons, rel=0.005)
    assert "no range has been computed" in visitor.text("#summary")
