"""`gepoc project`. Only the fixtures and the comparison with a build call dbt."""

import json
import re
import shutil
from contextlib import chdir

import duckdb
import pytest
from builds import Warehouse, build_part, gepoc, succeeded

from gepoc_sources.checksums import sha256_of
from gepoc_sources.readers import folder as folder_reader
from gepoc_warehouse.bookkeeping.relation_record import sort_out
from gepoc_warehouse.cli import main
from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.project import run

ODD = "it's <b>1.10</b> #2"
PEOPLE = """
    select year, region_level, region_id, sex, age, persons from population_by_scenario
    where scenario = ? and year >= 2024 and region_level in ('federalstates', 'municipalities') order by all
"""


def write_assumptions(raw, fertility, estate="Old Estate"):
    rows = [f"{name},total_fertility_rate,AT,2029,{value}," for name, value in fertility.items()]
    rows += [f"{estate},extra_dwellings,60101,{year},10,low" for year in (2027, 2082)]
    rows += [f"low,target_residents,{code},2030,{people}," for code, people in ((62102, 5800), (61002, 9000))]
    (raw / "mine.csv").write_text("\n".join(["scenario,indicator,region_id,year,value,based_on", *rows]))


def copy_of(warehouse, raw, folder):
    """Laid out so that the command needs no options in `folder`."""
    shutil.copytree(raw, folder / "data" / "raw")
    return Warehouse(shutil.copy(warehouse.path, folder / "gepoc.duckdb"))


def raw_of(warehouse):
    return warehouse.path.parent / "data" / "raw"


def assert_same_people(ours, theirs, scenario):
    ours, theirs = ours.frame(PEOPLE, scenario), theirs.frame(PEOPLE, scenario)
    assert ours["year"].max() >= 2030
    assert ours.drop(columns="persons").equals(theirs.drop(columns="persons"))
    assert (ours["persons"] - theirs["persons"]).abs().max() < 1e-6


@pytest.fixture(scope="module")
def added(refined_sample, sample_raw, tmp_path_factory):
    copy = copy_of(refined_sample, sample_raw, tmp_path_factory.mktemp("added"))
    write_assumptions(raw_of(copy), {"low": 1.0, ODD: 2.0})
    with duckdb.connect(copy.path) as connection:
        connection.execute("create table mine as select 42")
    copy.output = succeeded(gepoc("project", "Low", ODD, "V2", "trend", "old estate", cwd=copy.path.parent))
    return copy


@pytest.fixture(scope="module")
def renewed(added, tmp_path_factory):
    """Both scenarios were edited. A new estate on one of them has replaced the old one, and is asked for."""
    copy = copy_of(added, raw_of(added), tmp_path_factory.mktemp("renewed"))
    write_assumptions(raw_of(copy), {"low": 1.2, ODD: 1.8}, estate="New Estate")
    copy.output = succeeded(gepoc("project", "new estate", cwd=copy.path.parent))
    return copy


@pytest.fixture
def scratch(added, tmp_path):
    with chdir(tmp_path):
        yield copy_of(added, raw_of(added), tmp_path)


def change(warehouse, statements):
    with duckdb.connect(warehouse.path) as connection:
        connection.execute(statements)


def refusal(warehouse, capsys, *arguments):
    before = sha256_of(warehouse.path)
    assert main(["project", *arguments]) == 1
    assert sha256_of(warehouse.path) == before
    return capsys.readouterr().err


def test_own_scenarios_and_official_variants_are_added_and_all_else_stays(added, refined_sample):
    held = added.rows("select scenario, kind, is_chosen from scenarios order by 1")
    assert held == [
        ("growth", "official", False),
        (ODD, "own", False),
        ("low", "own", False),
        ("main", "official", True),
        ("old estate", "own", False),
        ("trend", "trend", False),
    ]
    assert re.search(r'"trend" has [\d,]+ people on 1 January 2032, which is [\d.]+% \w+ the official', added.output)
    assert added.value("select title from scenarios where scenario = 'old estate'") == "Old Estate"
    authors = (
        "select distinct scenario, forecast_by from scenario_years where year = 2030 and scenario in ('growth', 'low')"
    )
    assert dict(added.rows(authors)) == {"growth": "official", "low": "own_scenario"}
    assert re.search(r"low +own +to 1 January \d+ +just projected", added.output)
    newborn = (
        "select scenario, sum(persons) from population_by_scenario where region_id = 'AT' and year = 2030 and age = 0"
    )
    newborn = dict(added.rows(f"{newborn} group by 1"))
    assert newborn[ODD] / newborn["low"] == pytest.approx(2, rel=0.1)
    assert_same_people(added, refined_sample, "main")
    for query in ("from population where region_level = 'districts'", "from provenance", "from model_constants"):
        assert added.rows(f"{query} order by all") == refined_sample.rows(f"{query} order by all")
    with duckdb.connect(added.path, read_only=True) as connection:
        assert list(map(str, sort_out(connection)[1])) == ["main.mine"]
    assert [path.name for path in added.path.parent.glob("*.duckdb")] == ["gepoc.duckdb"]


@pytest.mark.parametrize("scenario", ["low", "old estate"])
def test_a_target_is_met_by_even_building_also_where_it_is_inherited(added, scenario):
    people = added.frame(PEOPLE, scenario).query("region_id == '62102' and year == 2030")
    assert people["persons"].sum() == pytest.approx(5800, abs=0.1)
    planned = added.frame("from planned_housing where scenario = ? order by year", scenario)
    found, typed = planned.query("region_id == '62102'"), planned.query("region_id != '62102'")
    assert list(found["year"]) == list(range(2025, 2030))
    assert found["dwellings"].nunique() == 1
    assert list(typed["dwellings"]) == ([] if scenario == "low" else [10, 10])
    answer = f"(62102) needs about {found['dwellings'].sum():.0f} extra dwellings to have 5,800 people on 1 January"
    assert answer in added.output
    assert "(61002) needs no extra dwellings to have 9,000 people" in added.output


def test_an_estate_beyond_the_horizon_gets_a_notice(added):
    assert re.search(r'"old estate" ends on 1 January .* no effect \(mine.csv, line 5\).*horizon=2084', added.output)


def test_the_function_of_an_attached_copy_gives_its_own_figures_or_the_remedy(added, refined_sample):
    query = """
        select persons from {}population_of_areas(['{}'], [{{area: 'a', region_id: 'AT'}}], [[0, 9]], ['f'], 2030, 2030)
    """
    with duckdb.connect() as connection:
        for name, warehouse in (("original", refined_sample), ("copied", added)):
            connection.execute(f"attach '{warehouse.path}' as {name} (read_only)")
        with pytest.raises(duckdb.Error, match="first_run_use_on_the_database"):
            connection.execute(query.format("copied.", "main")).fetchall()
        with pytest.raises(duckdb.Error, match="Run USE with the name of its database"):
            connection.execute("use original").execute(query.format("copied.", "main")).fetchall()
        found = connection.execute("use copied").execute(query.format("copied.", " Old  Estate")).fetchall()
        variant = connection.execute(query.format("", "V2")).fetchall()
    assert found[0] == pytest.approx(added.rows(query.format("", "old estate"))[0])
    assert variant[0] == pytest.approx(added.rows(query.format("", "growth"))[0])


def test_a_renewed_scenario_equals_the_same_one_built_as_the_chosen_one(renewed, tmp_path):
    variables = json.loads(renewed.value("from raw.variables")) | {
        "scenario": "low",
        "further_scenarios": ["new estate"],
    }
    built = build_part(tmp_path, raw_of(renewed), json.dumps(variables)[1:-1], "population_by_scenario")
    assert_same_people(renewed, built, "low")
    assert_same_people(renewed, built, "new estate")
    rounded = "select sum(list_sum(whole_by_age)) from intermediate.int_people_refined"
    assert built.value(f"{rounded} where region_code = 62102 and year = 2030") == pytest.approx(5800, abs=1)


def test_a_scenario_that_is_not_renewed_stays_with_its_file(renewed, added):
    assert f'"{ODD}" stays as it was projected' in renewed.output
    assert '"old estate" stays as it was projected' in renewed.output
    typed = "scenario <> 'trend' and indicator <> 'target_residents'"
    assumed = dict(renewed.rows(f"select scenario, value from assumptions_by_scenario where {typed}"))
    assert assumed == {ODD: 2.0, "low": 1.2, "old estate": 10, "new estate": 10}
    assert_same_people(renewed, added, "old estate")
    assert_same_people(renewed, added, ODD)
    old, new = (sha256_of(raw_of(each) / "mine.csv") for each in (added, renewed))
    listed = renewed.rows("select file, sha256 from source_files where source = 'assumptions' order by 1")
    assert listed == [("mine.csv", new), (f"mine.csv (earlier version {old[:8]})", old)]


def test_rows_that_only_moved_and_a_file_of_notes_change_nothing(scratch, capsys, monkeypatch):
    monkeypatch.setattr(folder_reader, "CHECKS", None)  # so that reading the whole folder again would fail
    write_assumptions(raw_of(scratch), {ODD: 2.0, "low": 1.0})
    (raw_of(scratch) / "notes.txt").write_text("Ask about the new school.")
    before = sha256_of(scratch.path)
    assert main(["project"]) == 0
    assert ("Nothing has changed" in capsys.readouterr().out, sha256_of(scratch.path)) == (True, before)


def test_a_changed_or_new_published_file_needs_a_whole_build(scratch, capsys):
    name = scratch.value("select min(file) from source_files where source = 'vienna_population'")
    change(scratch, f"delete from raw.source_files where file = '{name}'")
    assert re.search(rf"whole build is needed.*\(new: {name}\)", refusal(scratch, capsys, "ageing"))
    change(scratch, "update raw.landing set left_out = 'vienna_population'")
    assert main(["project"]) == 0

    name = scratch.value("select min(file) from source_files where source = 'municipal_population'")
    with (raw_of(scratch) / name).open("a") as file:
        file.write("\n")
    assert re.search(rf"whole build is needed.*\(changed or gone: {name}\)", refusal(scratch, capsys, "ageing"))


@pytest.mark.parametrize(
    ("statements", "message"),
    [
        ("update raw.release set digest = 'other'", "whole build is needed, because another release"),
        ("drop table raw.release", "whole build is needed, because another release"),
        ("update raw.scenarios set is_chosen = scenario = 'low'", 'assumptions of "low" have changed'),
    ],
)
def test_other_code_or_an_edited_chosen_scenario_needs_a_whole_build(scratch, capsys, statements, message):
    write_assumptions(raw_of(scratch), {"low": 1.3})
    change(scratch, statements)
    assert message in refusal(scratch, capsys)


def test_the_papers_method_holds_one_scenario(sample, capsys):
    assert "--var method=refined" in refusal(sample, capsys, "growth", "--database", str(sample.path))


def test_a_wrong_name_or_value_is_refused_with_its_cause(scratch, capsys):
    assert "Did you mean low?" in refusal(scratch, capsys, "lwo")
    assert 'lacks the scenario "constant"' in refusal(scratch, capsys, "constant")
    (raw_of(scratch) / "more.csv").write_text("scenario,indicator,region_id,year,value\nx,immigrants,AT-1,2030,9000000")
    assert "more.csv, line 2: immigrants of 9,000,000 a year is not plausible" in refusal(scratch, capsys)
    shutil.rmtree(raw_of(scratch))
    assert "Name the raw folder with --raw" in refusal(scratch, capsys, "low")


def test_a_failure_leaves_the_file_as_it_was(scratch, capsys, monkeypatch):
    def fail(*_):
        raise GepocError("The build failed.")

    monkeypatch.setattr(run, "build_and_test", fail)
    write_assumptions(raw_of(scratch), {"low": 1.3})
    assert "was left as it was" in refusal(scratch, capsys)
    assert list(scratch.path.parent.glob(".*.build")) == []


def test_a_place_under_an_added_scenario_borrows_no_future_from_the_chosen_one(added, tmp_path, capsys):
    command = ["place", "Graz", "--database", str(added.path), "--scenario"]
    assert main([*command, ODD, "--year", "2029", "--html", str(page := tmp_path / "graz.html")]) == 0
    shown = " ".join(capsys.readouterr().out.split())
    people = added.frame(PEOPLE, ODD).query("region_id == '60101' and year == 2029")["persons"].sum()
    assert f"> 2029 {people:,.0f} " in shown
    assert f'own scenario "{ODD}", which is not official' in shown
    query = "select births from districts.population_change where scenario = ? and region_id = '601' and year = 2029"
    assert f"Births 2029 {added.value(query, ODD):,.0f} forecast" in shown
    assert "Arrivals from abroad" not in shown
    where = "scenario = ? and year = 2029 and region_level = 'districts' and region_id = '601' and age_group = 'all'"
    [(low, high)] = added.rows(f"select low, high from population_by_age_group where {where}", ODD)
    assert f"> 2029 {people:,.0f} {low:,.0f} to {high:,.0f} " in shown
    assert r"\u003cb>1.10" in page.read_text()
    assert "<b>1.10" not in page.read_text()

    assert main([*command, "2"]) == 0
    assert 'variant "growth"' in " ".join(capsys.readouterr().out.split())
    assert main([*command, "lwo"]) == 2
    assert "Did you mean low?" in capsys.readouterr().err


def test_the_memory_limit_reaches_dbt(scratch, monkeypatch):
    limits = []
    monkeypatch.setattr(run, "build_and_test", lambda *arguments: limits.append(arguments[3]))
    assert main(["project", "ageing", "--memory-limit", "900MB"]) == 0
    assert limits == ["900MB"]
