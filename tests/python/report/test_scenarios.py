"""Whose years the future is, and the scenarios of one or two databases side by side."""

import duckdb
import pytest
from report_pages import AWKWARD, report_of

from gepoc_warehouse.cli import main
from gepoc_warehouse.report.labels import MINUS

# From 2025 on, each cell of the population gains `growth` people a year.
STUB = """
create table model_constants as
select 100 as max_age, 2025 as census_year, 'paper' as method, 'main' as scenario, false as is_synthetic,
    false as is_own_scenario;
create table source_files as
select 'a.csv' as file, 'population' as source, 'abc' as sha256, 1 as bytes, 2000 as first_year, 2025 as last_year,
    'Somebody' as publisher, 'CC0' as licence;
create table assumptions (scenario text, indicator text, region_id text, year smallint, value double);
create table years as select range as year, 'country' as region_level from range(2020, {horizon} + 1);
create table provenance as
select *, 'population' as quantity, if(year > 2025, 'forecast', 'observed') as basis, basis as total_basis,
    case when year > 2040 then 'continuation' when year > 2025 then 'official' else '' end as forecast_by,
    '' as method, '' as sources
from years;
create table population as
select year, places.*, age, 'f' as sex, 1000 + {growth} * greatest(year - 2025, 0)::integer as persons
from years, (values ('country', 'AT'), ('federalstates', 'AT-9')) as places(region_level, region_id),
    (values (19), (20), (64), (65)) as ages(age);
create table immigrants as select *, 50 + {growth} as persons from years;
create table emigrants as select *, 50 as persons from years;
create table fertility_indicators as select *, 1.5 + {growth} / 100 as total_fertility_rate from years;
"""
OWN = """
update model_constants set scenario = 'fewer', is_own_scenario = true;
update provenance set forecast_by = 'own_scenario' where basis = 'forecast';
insert into source_files values ('mine.csv', 'assumptions', 'def', 1, 0, 0, '', '');
insert into assumptions values ('fewer', 'net_migration', 'AT-9', 2030, -12000),
    ('fewer', 'total_fertility_rate', 'AT', 2040, 1.2), ('fewer', 'total_fertility_rate', 'AT', 2030, 1.35);
"""
FURTHER = """
create table scenarios as
select scenario, if(is_own_scenario, 'own', 'official') as kind, null::text as based_on, 2060 as last_year,
    true as is_chosen
from model_constants
union all values ('growth', 'official', null, 2060, false), ('old', 'own', null, 2050, false);
create view scenario_years as
select scenario, year, if(year > 2025, 'forecast', 'counted') as basis,
    case when year <= 2025 then '' when kind = 'own' then 'own_scenario' else 'official' end as forecast_by
from years join scenarios on year <= last_year where not is_chosen or year in (select year from provenance);
create table assumptions_by_scenario as
select 'old' as scenario, 'total_fertility_rate' as indicator, 'AT' as region_id, 2049 as year, 1.1 as value;
create table population_by_scenario as
select scenario, population.* replace (
    persons + greatest(year - 2025, 0) * case when scenario = 'growth' then 10 when age < 20 then -10 else 0 end
    as persons
)
from population join scenarios on year <= last_year and not is_chosen;
"""


def stub(folder, name, change="", growth=10, horizon=2060):
    with duckdb.connect(database := folder / f"{name}.duckdb") as connection:
        connection.execute(STUB.format(growth=growth, horizon=horizon) + change)
    return database


def test_a_continuation_is_told_from_the_official_forecast(tmp_path):
    page = report_of(stub(tmp_path, "official"), tmp_path)
    for section in ("summary", "sources"):
        assert "2026-2040 is Statistics Austria's forecast" in page.text(section)
        assert "2041-2060 is gepoc's continuation" in page.text(section)
    assert "our continuation from 2041" in page.text("top")
    assert "2050 (continuation)" in page.text("pyramids")
    assert "Forecast Continuation population 2020-2025 2026-2040 2041-2060" in page.text("provenance")
    assert "assumptions" not in page.sections


def test_an_own_scenario_shows_its_assumptions_and_credits_nobody_else(tmp_path):
    page = report_of(stub(tmp_path, "own", OWN), tmp_path)
    assert "2026-2060 is gepoc's projection of the user's own scenario \"fewer\"" in page.text("summary")
    assert "2050 (own scenario)" in page.text("pyramids")
    assert "Statistics Austria" not in page.file.read_text()
    assumed = f"Total fertility rate Whole country 2030: 1.35; 2040: 1.2 Net migration AT-9 2030: {MINUS}12,000"
    assert assumed in page.text("assumptions")


def test_two_scenarios_are_compared_in_the_years_that_both_reach(tmp_path):
    own = stub(tmp_path, "own", OWN, growth=-10, horizon=2051)
    page = report_of(stub(tmp_path, "official"), tmp_path, "--compare", own)
    assert "Indicator Region fewer Total fertility rate Whole country 2030: 1.35" in page.text("assumptions")
    assert "2026-2051 is gepoc's projection of the user's own scenario" in page.text("assumptions")
    halfway, _, last = page.text("scenarios").replace(MINUS, "-").partition("1 January 2051")
    assert "1 January 2040 main fewer Population 4,600 3,400 -1,200" in halfway
    assert "under 20 1,260 740 -520 People aged 20 to 64 2,520 1,480 -1,040 People aged 65 or more 1,260" in last
    assert "AT-9 5,040 2,960 -2,080 Total fertility rate, 2050 1.60 1.40 -0.20 Net migration, 2050 10 -10 -20" in last
    described = [image["alt"] for image in page.images["scenarios"]]
    assert "Population, by year: main has 5,400 in 2060; fewer has 2,960 in 2051." in described
    assert "methods" not in page.sections


def test_a_databases_scenarios_stand_side_by_side_and_the_summary_says_how_they_differ(tmp_path):
    page = report_of(stub(tmp_path, "several", FURTHER), tmp_path)
    summary = page.text("summary").replace(MINUS, "-")
    assert "On 1 January 2050, the last that all scenarios reach: main has 5,000 people." in summary
    assert "growth has 6,000 people, 1,000 more (+20.0%) than main." in summary
    assert "old has 4,750 people, 250 fewer (-5.00%) than main. Of them, 21.1% are under 20, and 26.3%" in summary
    assert "It sets its own total fertility rate. All else stays at the last observed rates." in summary
    assert "Indicator Region old Total fertility rate Whole country 2049: 1.1" in page.text("assumptions")
    shown = page.text("scenarios").replace(MINUS, "-")
    assert "1 January 2050 main growth old Population 5,000 6,000 +1,000 4,750 -250" in shown
    assert "AT-9 5,000 6,000 +1,000 4,750 -250" in shown
    assert "Net migration" not in shown


def test_a_scenario_is_shown_although_the_chosen_one_has_no_future(tmp_path):
    only_past = "delete from provenance where year > 2025; delete from scenarios where scenario = 'growth'"
    page = report_of(stub(tmp_path, "past", FURTHER + only_past), tmp_path)
    assert "1 January 2050 old Population 4,750" in page.text("scenarios")


def test_a_scenario_that_two_databases_hold_alike_appears_once(tmp_path):
    edited = stub(tmp_path, "own", OWN + FURTHER + "update assumptions_by_scenario set value = 1")
    page = report_of(stub(tmp_path, "several", FURTHER), tmp_path, "--compare", edited)
    assert "1 January 2050 main fewer growth old old (second database) Population" in page.text("scenarios")


def test_two_versions_of_a_scenario_are_compared_and_its_name_stays_text(tmp_path):
    rename = f"update model_constants set scenario = '{AWKWARD}';"
    edited = stub(tmp_path, "edited", OWN + rename + "update assumptions set value = 1.1 where year = 2040")
    page = report_of(stub(tmp_path, "own", OWN + rename), tmp_path, "--compare", edited)
    assert "2040: 1.2 2030: 1.35; 2040: 1.1" in page.text("assumptions")
    assert f"{AWKWARD} {AWKWARD} (second database)" in page.text("scenarios")
    assert "script" not in {tag for tag, _ in page.tags}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (OWN, "the method paper and the scenario fewer"),
        ("update model_constants set method = 'refined'", "fewer and main, and with different methods"),
        (OWN + "update model_constants set method = 'refined'; delete from assumptions", "two versions of fewer"),
        ("delete from provenance where year > 2025", "main has no year after 2025"),
    ],
)
def test_builds_that_differ_in_both_or_neither_are_refused(tmp_path, capsys, change, message):
    databases = ["--database", str(stub(tmp_path, "own", OWN)), "--compare", str(stub(tmp_path, "other", change))]
    assert main(["report", str(tmp_path / "report.html"), *databases]) == 2
    assert message in capsys.readouterr().err
