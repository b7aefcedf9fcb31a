"""Some tests read a view's factors, and only a few of its years. Yet they find each fault."""

import shutil

import duckdb
import jinja2
import pytest
from builds import ROOT

MACROS = "".join(
    (ROOT / "macros" / f"{name}.sql").read_text()
    for name in ("constants", "flows", "publish", "regions", "margin_tests")
)
TESTS = sorted((ROOT / "tests" / "singular").glob("internal_migrants_sum_to_*.sql"))
FITTED = "intermediate.int_internal_migrants_fitted"
VIEW = "intermediate.int_internal_migrants_by_district"


@pytest.fixture(scope="module")
def copy(sample, tmp_path_factory):
    with duckdb.connect(shutil.copy(sample.path, tmp_path_factory.mktemp("broken"))) as connection:
        yield connection


def failing_rows(connection, fault, tests):
    def ref(name):
        return f"intermediate.{name}" if name.startswith("int_") else name

    connection.execute(f"begin; {fault}")
    queries = [jinja2.Template(MACROS + test.read_text()).render(ref=ref) for test in tests]
    found = [connection.execute(query).fetchall() for query in queries]
    connection.rollback()
    return found


def sources_of_misses(connection, fault):
    return [{row[0] for row in rows} for rows in failing_rows(connection, fault, TESTS)]


@pytest.mark.parametrize("margin", ["flows", "leavers", "arrivals"])
@pytest.mark.parametrize("fault", [f"update {FITTED} set factor = factor * 1.1", f"delete from {FITTED}"])
def test_a_wrong_factor_fails_all_three(copy, fault, margin):
    cells = f"margin = '{margin}' and year = 2010 and region_code = 601"
    assert sources_of_misses(copy, f"{fault} where {cells}") == [{"factors"}] * 3


def test_a_wrong_view_fails_all_three(copy):
    wrong = f"""
        create table wrong as select * replace (persons * 2 as persons) from {VIEW} where year = 2020;
        create or replace view {VIEW} as from main.wrong
    """
    assert sources_of_misses(copy, wrong) == [{"view"}] * 3


@pytest.mark.parametrize("year", [2010, 2020])
def test_a_wrong_municipal_flow_is_found_in_any_year(copy, year):
    fault = f"""
        update intermediate.int_flows_observed_by_municipality set persons = persons + 1
        where year = {year} and origin_code = 60101
    """
    [rows] = failing_rows(copy, fault, [ROOT / "tests" / "singular" / "flows_add_up_between_levels.sql"])
    assert {(row[0], row[2]) for row in rows} == {(year, "601")}
