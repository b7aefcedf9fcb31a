"""The tests of `internal_migrants` read its factors, and only one year of the view. Yet they find each fault."""

import shutil

import duckdb
import jinja2
import pytest
from builds import ROOT

MACROS = "".join((ROOT / "macros" / f"{name}.sql").read_text() for name in ("flows", "publish", "margin_tests"))
TESTS = sorted((ROOT / "tests" / "singular").glob("internal_migrants_sum_to_*.sql"))
FITTED = "intermediate.int_internal_migrants_fitted"
VIEW = "intermediate.int_internal_migrants_by_district"


@pytest.fixture(scope="module")
def copy(sample, tmp_path_factory):
    with duckdb.connect(shutil.copy(sample.path, tmp_path_factory.mktemp("broken"))) as connection:
        yield connection


def sources_of_misses(connection, fault):
    def ref(name):
        return f"intermediate.{name}" if name.startswith("int_") else name

    connection.execute(f"begin; {fault}")
    queries = [jinja2.Template(MACROS + test.read_text()).render(ref=ref) for test in TESTS]
    found = [{row[0] for row in connection.execute(query).fetchall()} for query in queries]
    connection.rollback()
    return found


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
