import re

import pytest
from builds import pretend

from gepoc_warehouse.cli import main
from gepoc_warehouse.database import connect
from gepoc_warehouse.place.profile import Profile
from gepoc_warehouse.place.terminal import describe
from gepoc_warehouse.reading.reader import Reader

VILLAGE = "61001"


@pytest.fixture
def connection(sample):
    with connect(sample.path) as connection:
        yield connection


def profile_of(connection, name, year=None):
    reader = Reader(connection)
    return Profile(reader, reader.finder.find(name).place, year)


def words(text):
    return " ".join(text.split())


def test_a_city_is_counted_once_and_its_figures_are_the_marts(sample, capsys):
    assert main(["place", "Graz", "--year", "2043", "--database", str(sample.path)]) == 0
    shown = words(capsys.readouterr().out)
    here = "region_level = 'municipalities' and year = 2043"
    [(total, oldest)] = sample.rows(
        f"select sum(persons), sum(persons) filter (age >= 80) from population where {here} and region_id = '60101'"
    )
    arrivals = sample.value(
        f"select sum(persons) from interregional_flows where {here} "
        "and destination_id = '60101' and origin_id <> '60101'"
    )
    assert re.search(rf"> 2043 {total:,} [^>f]* {oldest:,} forecast", shown)
    assert f"rest of Austria 2043 {arrivals:,.0f} forecast" in shown
    assert "synthetic" in shown
    assert "method=refined" in shown
    assert "whole district" not in shown


def test_the_profile_says_how_the_place_was_chosen_and_what_else_may_be_meant(austria, capsys):
    assert main(["place", "Braunau", "--database", str(austria.path)]) == 0
    shown = capsys.readouterr().out
    assert shown.startswith("Braunau (404), district")
    assert "40404    Braunau am Inn, municipality" in shown
    assert main(["place", "Murfeld", "--database", str(austria.path)]) == 2
    assert main(["place", "Afiesl", "--database", str(austria.path)]) == 0
    assert capsys.readouterr().out.splitlines()[1] == "This place includes the former municipality Afiesl (41301)."


def test_a_municipality_has_events_of_its_own_in_a_year_without_a_count(connection):
    text = describe(profile_of(connection, VILLAGE, 2020))
    assert re.search(r"Births +2020 +\d+  estimated\n", text)
    assert re.search(r"Arrivals from abroad .*\d  \w+\n", text)


@pytest.mark.parametrize("year", [None, 2024])
def test_a_municipality_shows_its_own_published_births_and_deaths(sample, connection, year):
    [(births, deaths)] = sample.rows(f"select births, deaths from raw.area_events where municipality_code = {VILLAGE}")
    text = words(describe(profile_of(connection, VILLAGE, year)))
    assert f"Births 2024 {births} counted Deaths 2024 {deaths} counted Arrivals" in text
    assert "compare districts" not in text


@pytest.mark.parametrize(("name", "is_warned"), [(VILLAGE, True), ("Graz", True), ("Tyrol", False), ("Vienna", False)])
def test_a_districts_uncounted_deaths_come_with_a_warning(connection, name, is_warned):
    text = words(describe(profile_of(connection, name, 2020)))
    assert ("must not be used to compare districts over time" in text) == is_warned


@pytest.mark.parametrize(
    ("language", "change", "households"),
    [("en", "Net migration Change", "Year Households"), ("de", "Wanderungssaldo Veränderung", "Jahr Haushalte")],
)
def test_says_why_a_place_changes_and_gives_its_households(sample, capsys, language, change, households):
    assert main(["place", VILLAGE, "--database", str(sample.path), "--lang", language]) == 0
    text = words(capsys.readouterr().out)
    query = "select avg(births), avg(deaths) from municipalities.population_change where region_id = ? and year in ?"
    [(births, deaths)] = sample.rows(query, VILLAGE, list(range(2030, 2040)))
    assert re.search(rf"{change} .* 2030-2039 {births:.0f} {deaths:.0f} .* {households} ", text)


def test_a_database_without_published_counts_shows_the_districts_births(connection):
    pretend(connection, "local_counts", "from MARTS.local_counts limit 0")
    pretend(connection, "population_change", "from MARTS.population_change limit 0")
    text = describe(profile_of(connection, VILLAGE))
    assert re.search(r"Births .* for the whole district Leibnitz", text)


def test_shows_an_interval_or_says_that_the_database_has_none(connection):
    row = f"2040 as year, 'municipalities' as region_level, '{VILLAGE}' as region_id, 1111 as low, 2222 as high"
    pretend(connection, "population_by_age_group", f"select {row}, 'main' as scenario, 'all' as age_group")
    profile = profile_of(connection, VILLAGE)
    assert re.search(r"2040 +[\d,]+ +1,111 to 2,222", describe(profile))
    profile.reader.is_current = False
    assert "`gepoc build` adds intervals" in words(describe(profile))


@pytest.mark.parametrize("author", ["official", "trend", "own_scenario", "continuation"])
def test_only_the_official_forecast_is_credited_to_its_publisher(connection, author):
    years = "select 'main' as scenario, 2040 as year, 'forecast' as basis"
    pretend(connection, "scenario_years", f"{years}, '{author}' as forecast_by")
    profile = profile_of(connection, "Tyrol")
    profile.reader.constants["is_synthetic"] = False
    text = words(describe(profile))
    assert ("Statistics Austria" in text, "not official" in text) == (author == "official", author != "official")


@pytest.mark.parametrize(
    ("arguments", "message"), [(["--year", "1900"], "has the years 1962-"), (["--html", "x.duckdb"], "Name a .html")]
)
def test_wrong_usage_says_what_would_work(sample, capsys, arguments, message):
    assert main(["place", "Graz", "--database", str(sample.path), *arguments]) == 2
    assert message in capsys.readouterr().err


def test_the_page_replaces_only_an_unchanged_page(sample, tmp_path):
    page = tmp_path / "page.html"
    command = ["place", "Lower", "Austria", "--database", str(sample.path), "--html", str(page)]
    assert [main(command), main(command)] == [0, 0]
    page.write_text(edited := page.read_text().replace("Assumptions", "My notes"))
    assert (main(command), page.read_text()) == (2, edited)
    assert list(tmp_path.iterdir()) == [page]


def test_the_implied_dwellings_rest_on_the_users_own_size(refined_sample):
    with connect(refined_sample.path) as connection:
        named = "'main' as scenario, '60101' as region_id"
        sizes = "unnest([2029, 2060]) as year, unnest([0.5, 4]) as persons_per_dwelling"
        pretend(connection, "dwelling_sizes", f"select {named}, {sizes}")
        profile = profile_of(connection, "60101")
        start, size = profile.last_past_year, 0.5
        end = min(start + 10, max(profile.provenance))
        [dwellings] = re.findall(rf"about ([\d,]+) new dwellings a year, at {size} people", words(describe(profile)))
    growth = (profile.persons(end) - profile.persons(start)) / (end - start)
    assert int(dwellings.replace(",", "")) * size == pytest.approx(growth, rel=0.05)


def test_the_implied_dwellings_are_those_of_the_new_households(refined_sample):
    with connect(refined_sample.path) as connection:
        profile = profile_of(connection, "60101")
        [dwellings] = re.findall(r"households already need about ([\d,]+) new dwellings", words(describe(profile)))
    start, end = profile.last_past_year, min(profile.last_past_year + 10, max(profile.provenance))
    query = "select max(households) from households where scenario = 'main' and region_id = '60101' and year = ?"
    growth = (refined_sample.value(query, end) - refined_sample.value(query, start)) / (end - start)
    assert int(dwellings.replace(",", "")) == pytest.approx(growth, rel=0.05, abs=0.5)
