"""What a dbt run may do to a database that holds an earlier one. Most cases use a graph of three models."""

import json
import shutil

import duckdb
import pytest
from builds import Warehouse, dbt, succeeded

from gepoc_warehouse.build.variables import default_variables
from python_udfs import dbt_run
from python_udfs.dbt_run import Model, RunError, prepare_run
from python_udfs.variables import VariableError

GRAPH = {"chosen": ([], "{{ var('scenario') }}"), "derived": (["chosen"], ""), "other": ([], "")}


@pytest.fixture
def connection(sample_read, monkeypatch):
    monkeypatch.setattr(dbt_run, "unlanded_files", lambda *_: sample_read)
    with duckdb.connect() as connection:
        yield connection


def run(connection, selected=GRAPH, folder=".", **variables):
    models = [Model(name, "main", *GRAPH[name], name in selected) for name in GRAPH]
    prepare_run(connection, models, default_variables() | variables, folder, frozenset())
    for name in selected:
        connection.execute(f"create table if not exists {name} as select 1")
    return json.loads(connection.sql("from raw.variables").fetchall()[0][0])


def test_a_var_changes_only_with_all_that_follows_from_it(connection):
    run(connection)
    with pytest.raises(RunError, match=r'scenario: "main", not "growth".* such as derived'):
        run(connection, ["chosen"], scenario="growth")
    assert run(connection, ["derived", "other"], scenario="growth")["scenario"] == "main"
    assert run(connection, ["chosen", "derived"], scenario="growth")["scenario"] == "growth"


def test_real_and_synthetic_rows_never_meet(connection):
    run(connection)
    connection.execute("update raw.landing set is_synthetic = false")
    with pytest.raises(RunError, match="holds real data"):
        run(connection, ["other"])
    run(connection, ["other"], folder=None)
    assert connection.sql("select is_synthetic from raw.landing").fetchall() == [(False,)]
    run(connection)
    assert connection.sql("from derived").fetchall() == []


def test_a_users_tables_stay(connection):
    connection.execute("create schema raw; create table raw.mine as select 1; create table other as select 2")
    with pytest.raises(RunError, match=r"would replace its main\.other"):
        run(connection)
    connection.execute("drop table other")
    run(connection)
    assert connection.sql("from raw.mine").fetchall() == [(1,)]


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


def test_dbt_takes_exclude_for_a_partial_run(sample, tmp_path):
    copy = Warehouse(shutil.copy(sample.path, tmp_path / "with:colon.duckdb"))
    with duckdb.connect(copy.path) as connection:
        connection.execute("update raw.landing set is_synthetic = false, fingerprint = 'real'")
    succeeded(dbt("run", "--exclude", "path:models/intermediate", "path:models/marts", database=copy.path))
    assert copy.value("select fingerprint from raw.landing") == "real"
