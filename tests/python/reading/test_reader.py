"""The reader on small databases in the shapes of earlier releases, and the front ends on a scenario with a title."""

import re
from io import BytesIO

import duckdb
import openpyxl
import pytest
from builds import pretend

from gepoc_warehouse import population_table
from gepoc_warehouse.database import connect
from gepoc_warehouse.place.profile import Profile
from gepoc_warehouse.place.terminal import describe
from gepoc_warehouse.reading.reader import Reader, opened
from gepoc_warehouse.reading.words import words_of
from gepoc_warehouse.report.page import render
from gepoc_warehouse.report.queries import Marts
from gepoc_warehouse.site.about import About
from gepoc_warehouse.table.files import as_csv
from gepoc_warehouse.table.origins import read_origins
from gepoc_warehouse.table.reading import read_table
from gepoc_warehouse.table.request import AgeRange, Request
from gepoc_warehouse.table.terminal import as_text
from gepoc_warehouse.table.workbook import as_workbook

FIRST_RELEASE = """
create schema seeds;
create table seeds.region_levels as from (values ('country', 0), ('federalstates', 1)) as _(region_level, fineness);
create table seeds.federal_states as select 1 as state_code, 'Burgenland' as english_name;
create table regions as
from (values ('country', 'AT', 'Österreich', 'AT'), ('federalstates', 'AT-1', 'Burgenland', 'AT'))
    as _(region_level, region_id, name, parent_id);
create table model_constants as
select 100 as max_age, 2025 as census_year, 'refined' as method, 'main' as scenario, false as is_synthetic;
create table provenance as
select 'population' as quantity, region_level, range as year, if(year > 2025, 'forecast', 'observed') as basis,
    '' as sources, '' as method
from regions, range(2024, 2029);
create table population as
select year, region_level, region_id, sex, age, year - 2000 as persons
from provenance join regions using (region_level), (values ('f'), ('m')) as _(sex), (values (7), (70)) as ages(age);
"""
# What the release with the first planning marts added.
SEVERAL_SCENARIOS = """
alter table provenance add forecast_by text default 'own_scenario';
create schema intermediate;
create table intermediate.int_scenarios as
from (values
    ('main', 'official', null, false, 2027), ('trend', 'trend', null, true, 0), ('estate', 'own', 'main', false, 2027),
    ('fewer', 'own', null, true, 0), ('on trend', 'own', 'trend', true, 0)
) as _(scenario, kind, based_on, is_own, last_official_year);
create table scenarios as
select scenario, kind, based_on, 2028 as last_year, scenario = '{chosen}' as is_chosen from intermediate.int_scenarios;
create table assumptions_by_scenario as
select 'estate' as scenario, 'extra_dwellings' as indicator, '10101' as region_id, 2026 as year, 400 as value;
"""


@pytest.fixture
def database():
    with duckdb.connect() as connection:
        yield connection.execute("attach ':memory:' as \"my 'data\"; use \"my 'data\";" + FIRST_RELEASE)


def test_the_first_release_gives_a_table_and_the_callers_connection_stays_as_it_was(database):
    own = "select view_name from duckdb_views() where not internal union all "
    own += "select function_name from duckdb_functions() where not internal"
    with pytest.warns(UserWarning, match="An earlier release"):
        table = population_table(database, "Burgenland", ages="6-9,all", years="2025,2027")
    assert table[["scenario", "year", "age_group", "persons", "basis"]].to_numpy().tolist() == [
        ["main", 2025, "6-9", 50, "counted"],
        ["main", 2027, "6-9", 54, "forecast"],
        ["main", 2025, "all", 100, "counted"],
        ["main", 2027, "all", 108, "forecast"],
    ]
    assert database.execute(own).fetchall() == []
    assert "total_basis" not in database.sql("from provenance").columns


def test_an_earlier_interval_holds_only_for_the_total_of_one_place(database):
    database.execute(
        "create table population_intervals as "
        "select 2027 as year, region_level, region_id, 108 as persons, 100 as low, 120 as high from regions"
    )
    with opened(database) as reader:
        both = reader.people_of_areas(["main"], [["AT-1"], ["AT-1", "AT"]], [[0, 100], [6, 9]], ["f", "m"], [2027])
        women = reader.people_of_areas(["main"], [["AT-1"]], [[0, 100]], ["f"], [2027])
    assert [key for key, (_, low, *_) in both.items() if low] == [("main", 2027, 0, 0, 100)]
    assert both["main", 2027, 0, 0, 100] == [108, 100, 120, "forecast"]
    assert list(women.values()) == [[54, None, None, "forecast"]]


def test_the_years_between_those_asked_for_are_not_computed(database):
    with opened(database) as reader:
        figures = reader.people_of_areas(["main"], [["AT"]], [[0, 100]], ["f"], [2024, 2027, 2028])
    assert sorted(year for _, year, *_ in figures) == [2024, 2027, 2028]


def test_a_database_without_scenario_years_tells_who_made_each_future(database):
    with opened(database.execute(SEVERAL_SCENARIOS.format(chosen="main"))) as reader:
        futures = {scenario.name: scenario.future for scenario in reader.scenarios}
    official, years = {"official": [2026, 2027], "continuation": [2028]}, [2026, 2027, 2028]
    own = {"own_scenario": years}
    assert futures == {"main": official, "estate": official, "trend": {"trend": years}, "fewer": own, "on trend": own}


def report_on(database, chosen):
    database.execute(SEVERAL_SCENARIOS.format(chosen=chosen))
    database.execute("create table population_by_scenario as select scenario, population.* from population, scenarios")
    with opened(database) as reader:
        page = render(Marts(reader)).replace("&#34;", '"').replace("&#39;", "'")
        return " ".join(re.sub("<[^>]*>", "", page).split()), reader.forecast_note()


def test_the_trend_is_not_called_the_users_own(database):
    page, note = report_on(database, "trend")
    assert (
        note
        == 'The population of 2026-2028 is gepoc\'s projection of its built-in scenario "trend", which is not official.'
    )
    assert f"trend. {note}" in page
    assert "2028 (trend)" in page
    assert 'own scenario "trend"' not in page


def test_an_estate_is_described_by_its_dwellings_and_its_official_base(database):
    page, note = report_on(database, "estate")
    assert note.startswith("The states' population of 2026-2027 is Statistics Austria's forecast, variant \"main\".")
    assert f"estate. {note}" in page
    assert 'It sets its own extra dwellings. All else comes from the scenario "main".' in page
    assert "2028 (continuation)" in page


def test_people_read_a_scenarios_title_and_programs_its_key(refined_sample):
    with connect(refined_sample.path) as connection:
        columns = "scenario, 'own' as kind, based_on, last_year, is_chosen, 'Neue Siedlung' as title, '' as note"
        pretend(connection, "scenarios", f"select {columns} from MARTS.scenarios where is_chosen")
        reader, words = Reader(connection), words_of("en", "table")
        year = reader.chosen.last_year
        table = read_table(reader, Request(["Graz"], False, None, None, [AgeRange()], None, [year], []))
        book = openpyxl.load_workbook(BytesIO(as_workbook(table, read_origins(reader, table, words), words)))
        assert '"Neue Siedlung"' in " ".join(describe(Profile(reader, reader.finder.find("Graz").place)).split())
        assert f"Neue Siedlung  {year}" in as_text(table, words)
        assert book["Table"]["A5"].value == "Neue Siedlung"
        assert as_csv(table, words).decode().splitlines()[1].startswith(f"{reader.chosen.name},{year},")
        [on_site] = About(reader).described(set())["scenarios"]
        assert (on_site["name"], on_site["texts"]["de"]["title"]) == (reader.chosen.name, "Neue Siedlung")


def test_an_earlier_release_keeps_its_people_per_dwelling_and_inherits_the_users(database):
    database.execute(SEVERAL_SCENARIOS.format(chosen="main"))
    database.execute("""
        insert into scenarios values ('later', 'own', 'estate', 2028, false);
        insert into assumptions_by_scenario values ('estate', 'persons_per_dwelling', '10101', 2026, 3)
    """)
    with opened(database) as reader:
        assert reader.constants["persons_per_dwelling"] == 2.2
        sizes = reader.tuples("select scenario, persons_per_dwelling from dwelling_sizes order by all")
    assert sizes == [("estate", 3), ("later", 3)]
