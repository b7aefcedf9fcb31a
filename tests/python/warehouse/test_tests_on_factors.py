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


@pytest.mark.parametrize("last_year", [2010, 2030])
@pytest.mark.parametrize(("factor", "expected"), [(1, set()), (2, {"view"})])
def test_a_wrong_view_fails_all_three_whichever_years_there_are(copy, last_year, factor, expected):
    fault = f"""
        delete from {FITTED} where year <> {last_year};
        create table flows as from interregional_flows where year = {last_year};
        create table leavers as from internal_emigrants where year = {last_year};
        create table arrivals as from internal_immigrants where year = {last_year};
        create table moves as select * replace (persons * {factor} as persons) from {VIEW};
        create or replace view interregional_flows as from main.flows;
        create or replace view internal_emigrants as from main.leavers;
        create or replace view internal_immigrants as from main.arrivals;
        create or replace view {VIEW} as from main.moves
    """
    assert sources_of_misses(copy, fault) == [expected] * 3


@pytest.mark.parametrize("year", [2010, 2020])
def test_a_wrong_municipal_flow_is_found_in_any_year(copy, year):
    fault = f"""
        update intermediate.int_flows_observed_by_municipality set persons = persons + 1
        where year = {year} and origin_code = 60101
    """
    [rows] = failing_rows(copy, fault, [ROOT / "tests" / "singular" / "flows_add_up_between_levels.sql"])
    assert {(row[0], row[2]) for row in rows} == {(year, "601")}
