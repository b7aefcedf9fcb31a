"""What a dbt run may do to a database that holds an earlier one. Most cases use a graph of three models."""

import json
import shutil
from contextlib import nullcontext
from dataclasses import replace

import duckdb
import pytest
from builds import ROOT, Warehouse, dbt, succeeded

from gepoc_warehouse.bookkeeping import dbt_run
from gepoc_warehouse.bookkeeping.dbt_run import Model, RunError, finish_run, prepare_run, prepare_seeding
from gepoc_warehouse.bookkeeping.relation_record import sort_out
from gepoc_warehouse.bookkeeping.release import recorded_release, this_release
from gepoc_warehouse.bookkeeping.typed_scenario import require_scenarios_as_typed
from gepoc_warehouse.bookkeeping.variables import VariableError
from gepoc_warehouse.build.variables import default_variables
from gepoc_warehouse.cli import main

GRAPH = {
    "chosen": ([], ["reads_scenario", "reads_further_scenarios", "by_scenario"]),
    "derived": (["chosen"], []),
    "other": (["raw.vienna_population"], []),
}


@pytest.fixture
def connection(sample_read, monkeypatch):
    monkeypatch.setattr(dbt_run, "unlanded_files", lambda *_: sample_read)
    with duckdb.connect() as connection:
        yield connection


def run(connection, selected=GRAPH, folder=".", is_empty=False, fails=False, **variables):
    models = [Model(name, "main", "table", *GRAPH[name], name in selected) for name in GRAPH]
    prepare_run(connection, models, default_variables() | variables, folder, frozenset(), is_empty)
    for name in [] if fails else selected:
        connection.execute(f"create or replace table {name} as select 1")
    finish_run(connection, [] if fails or is_empty else selected)
    return json.loads(connection.sql("from raw.variables").fetchall()[0][0])


def outdated(connection):
    return {name for (name,) in connection.sql("from raw.outdated").fetchall()}


def test_a_var_changes_only_with_all_that_follows_from_it(connection):
    run(connection)
    with pytest.raises(RunError, match=r'scenario: "main", not "growth".* such as derived'):
        run(connection, ["chosen"], scenario="growth")
    assert run(connection, ["derived", "other"], scenario="growth")["scenario"] == "main"
    assert run(connection, ["chosen", "derived"], scenario="growth")["scenario"] == "growth"


def test_further_scenarios_change_only_the_models_that_are_tagged_so(connection, monkeypatch):
    run(connection, method="refined")
    further = {"method": "refined", "further_scenarios": ["growth"]}
    assert run(connection, ["chosen"], **further)["further_scenarios"] == ["growth"]
    assert outdated(connection) == set()
    monkeypatch.setitem(GRAPH, "derived", (["chosen"], ["by_scenario"]))
    with pytest.raises(RunError, match=r"further_scenarios.* such as derived"):
        run(connection, ["chosen"], method="refined")


def test_a_release_is_recorded_only_if_it_built_all_models(connection, monkeypatch):
    run(connection)
    run(connection, ["other"])
    assert recorded_release(connection) == this_release()
    monkeypatch.setattr(dbt_run, "this_release", lambda: "next")
    run(connection, ["other"])
    assert (recorded_release(connection), outdated(connection)) == (None, set())
    run(connection, fails=True)
    assert outdated(connection) == set(GRAPH)
    run(connection)
    assert (recorded_release(connection), outdated(connection)) == ("next", set())


def test_real_and_synthetic_rows_never_meet(connection):
    run(connection)
    connection.execute("update raw.landing set is_synthetic = false")
    with pytest.raises(RunError, match="holds real data"):
        run(connection, ["other"])
    run(connection, ["other"], folder=None)
    assert connection.sql("select is_synthetic from raw.landing").fetchall() == [(False,)]
    run(connection, fails=True)
    assert connection.sql("from derived").fetchall() == []


def test_a_users_tables_stay(connection):
    connection.execute("create schema raw; create table raw.mine as select 1; create table other as select 2")
    with pytest.raises(RunError, match=r"would replace its main\.other"):
        run(connection)
    connection.execute("drop table other")
    run(connection)
    assert connection.sql("from raw.mine").fetchall() == [(1,)]


def test_a_model_that_a_user_replaced_stays(connection):
    run(connection)
    connection.execute("create or replace table derived as from derived")
    run(connection, ["chosen", "other"])
    with pytest.raises(RunError, match=r"would replace its main\.derived"):
        run(connection)
    assert set(map(str, sort_out(connection)[1])) == {"main.derived"}


def test_what_a_killed_run_made_is_ours_and_so_is_a_model_that_left_the_graph(connection):
    run(connection)
    prepare_seeding(connection, [Model("codes", "seeds", "seed", [], [], True)])
    connection.execute("create schema seeds; create table seeds.codes (a int); create table other__dbt_tmp (a int)")
    assert sort_out(connection)[1] == set()


def test_files_change_only_with_all_that_follows_from_them(connection, sample_read, monkeypatch):
    run(connection)
    run(connection, ["chosen"])  # the same rows, read anew
    fewer = sample_read.tables | {"vienna_population": sample_read.tables["vienna_population"].slice(1)}
    monkeypatch.setattr(dbt_run, "unlanded_files", lambda *_: replace(sample_read, tables=fewer))
    with pytest.raises(RunError, match=r"other files.* such as other"):
        run(connection, ["chosen", "derived"])
    assert len(connection.sql("from raw.vienna_population")) == len(sample_read.tables["vienna_population"])
    run(connection, ["other"], fails=True)
    assert outdated(connection) == {"other"}
    run(connection, ["other"])
    assert outdated(connection) == set()


def test_after_a_failed_run_models_are_outdated_until_they_are_rebuilt_in_order(connection):
    run(connection)
    run(connection, fails=True)
    assert outdated(connection) == set()
    run(connection, scenario="growth", fails=True)
    run(connection, ["derived"], scenario="growth")
    run(connection, ["chosen"], scenario="growth")
    assert outdated(connection) == {"derived"}


def test_a_dry_run_is_for_a_database_without_results(connection):
    run(connection, is_empty=True)
    run(connection, ["other"], is_empty=True)
    assert outdated(connection) == set(GRAPH)
    run(connection)
    assert outdated(connection) == set()
    with pytest.raises(RunError, match="--empty"):
        run(connection, is_empty=True)


def test_dbts_sample_mode_has_nothing_to_cut():
    """`--sample` and `--event-time-start` filter only what has an `event_time`."""
    files = [ROOT / "dbt_project.yml", *(ROOT / "seeds").glob("*.yml"), *(ROOT / "models").rglob("*.[sy][qm]l")]
    assert [path.name for path in files if "event_time" in path.read_text()] == []


@pytest.mark.parametrize(
    ("text", "is_refused"),
    [
        ("scenario: low #2", True),
        ("{scenario: 1.10, horizon: 2030}", True),
        ("scenario: no", True),
        ("scenario: 010", True),
        ("further_scenarios: [growth, 1.10]", True),
        ("further_scenarios:\n- low #2", True),
        ("further_scenarios: [growth, '1.10', 2]", False),
        ("further_scenarios: null", False),
        ("scenario: 'low #2'", False),
        ("scenario: low # my favourite", False),
        ("scenario: 2", False),
        ("scenario: 02", False),
        ("scenario: 2026-01-01", False),
    ],
)
def test_plain_dbt_refuses_a_name_that_yaml_changed(connection, text, is_refused):
    connection.execute("create schema raw; create table raw.assumptions as select unnest(['low', 'low #2']) scenario")
    for command_line in (["dbt", "run", "--vars", text], ["dbt", f"--vars={text}", "run"]):
        with pytest.raises(VariableError, match="in quotes") if is_refused else nullcontext():
            require_scenarios_as_typed(command_line, connection)


@pytest.mark.parametrize(
    ("variables", "message"),
    [
        ({"scenario": "grwoth"}, "Did you mean growth?"),
        ({"scenario": "constant"}, 'forecast lacks the scenario "constant"; it has: ageing, growth, main.'),
        ({"method": "Refind"}, "Did you mean refined?"),
        ({"backtest_from": 2030}, "between 1963 and 2024. The nearest year is 2024."),
        ({"simulate_from": 1980}, "The nearest year is 1996."),
        ({"mortality_skip_years": "2020-2022"}, "takes years"),
    ],
)
def test_a_wrong_var_stops_the_run_before_anything_is_written(connection, variables, message):
    with pytest.raises(VariableError, match=message):
        run(connection, **variables)
    assert connection.sql("from duckdb_tables()").fetchall() == []


@pytest.fixture(scope="module")
def dbt_folder(tmp_path_factory):
    """dbt keeps its parse as long as the database's path stays the same."""
    return tmp_path_factory.mktemp("partial")


def test_dbt_takes_exclude_for_a_partial_run(sample, dbt_folder):
    copy = Warehouse(shutil.copy(sample.path, dbt_folder / "with:colon.duckdb"))
    with duckdb.connect(copy.path) as connection:
        connection.execute("update raw.landing set is_synthetic = false, fingerprint = 'real'")
    succeeded(dbt("run", "--exclude", "path:models/intermediate", "path:models/marts", database=copy.path))
    assert copy.value("select fingerprint from raw.landing") == "real"


def test_dbt_refuses_to_empty_a_mart(sample, dbt_folder):
    copy = Warehouse(shutil.copy(sample.path, dbt_folder / "with:colon.duckdb"))
    result = dbt("run", "--empty", "--select", "population", database=copy.path)
    assert (result.returncode, "without their rows" in result.stdout) == (2, True)
    assert copy.years("population") == sample.years("population")


def test_bad_files_stop_dbt_before_it_changes_anything(sample, dbt_folder, tmp_path):
    copy = Warehouse(shutil.copy(sample.path, dbt_folder / "with:colon.duckdb"))
    result = dbt("build", database=copy.path, GEPOC_RAW_DIR=str(tmp_path))
    assert result.returncode != 0
    assert "Zeitreihenindikatoren" in result.stdout
    assert "Traceback" not in result.stdout
    query = "select sum(persons) from population where region_level = 'country'"
    assert copy.rows(query) == sample.rows(query)


def test_dbt_knows_which_models_read_a_var(sample, tmp_path):
    """`deaths` reads the method only through a macro."""
    copy = shutil.copy(sample.path, tmp_path / "copy.duckdb")
    result = dbt("run", "--select", "deaths", "--vars", "method: refined", database=copy)
    assert (result.returncode, 'var method: "paper", not "refined"' in result.stdout) == (2, True)


def test_a_build_records_all_that_it_made(sample):
    with duckdb.connect(sample.path, read_only=True) as connection:
        assert (sort_out(connection)[1], outdated(connection)) == (set(), set())


def test_commands_do_not_read_outdated_models(sample, tmp_path, capsys):
    with duckdb.connect(copy := shutil.copy(sample.path, tmp_path / "copy.duckdb")) as connection:
        connection.execute("insert into raw.outdated values ('population')")
    assert main(["place", "Graz", "--database", str(copy)]) == 1
    assert "only partly built" in capsys.readouterr().err
