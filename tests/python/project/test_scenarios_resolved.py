"""What a scenario rests on, and which ones `gepoc project` therefore computes."""

from dataclasses import replace

import duckdb
import pytest

from gepoc_sources.readers.checks.assumptions import Assumption
from gepoc_warehouse.bookkeeping.landing import write_tables
from gepoc_warehouse.bookkeeping.scenarios import Resolver
from gepoc_warehouse.bookkeeping.variables import VariableError, check_against_files
from gepoc_warehouse.build.variables import default_variables
from gepoc_warehouse.project.plan import plan_of


@pytest.fixture(scope="module")
def landed(sample_read):
    with duckdb.connect() as connection:
        write_tables(connection, sample_read)
        yield connection


def fertility(name, value, based_on=""):
    return Assumption(name, "total_fertility_rate", 0, 2040, value, "a.csv", "line 2", based_on)


def estate(name, based_on=""):
    return Assumption(name, "extra_dwellings", 60101, 2060, 10, "a.csv", "line 3", based_on)


def test_a_scenario_resolves_to_its_lineage_its_states_and_its_end(landed):
    resolver = Resolver(landed, rows=[fertility("a", 1), estate("b", "a"), estate("c"), fertility("d", 1, "trend")])
    found = {name: resolver.resolve(name)[:5] for name in ("B", "c", "d", "V2")}
    assert found == {
        "B": ("b", "a", ["b", "a"], None, 2041),
        "c": ("c", "main", ["c"], "main", None),
        "d": ("d", "trend", ["d"], "trend", resolver.last_count + 50),
        "V2": ("growth", None, [], "growth", None),
    }


@pytest.mark.parametrize(
    ("rows", "asked", "due", "left_behind"),
    [
        ([fertility("a", 1), estate("b", "a")], ["a", "b"], [], []),
        ([fertility("a", 2), estate("b", "a")], ["growth"], ["a", "b", "growth"], []),
        ([fertility("a", 2), estate("c", "a")], ["c"], ["a", "c"], ["b"]),
        ([fertility("a", 2)], ["growth"], ["growth"], ["a", "b"]),
    ],
)
def test_a_computed_scenario_rests_on_no_old_rows(landed, rows, asked, due, left_behind):
    before = Resolver(landed, rows=[fertility("a", 1), estate("b", "a")])
    plan = plan_of(asked, {name: before.resolve(name) for name in ("main", "a", "b")}, Resolver(landed, rows=rows))
    assert (sorted(plan.due), plan.left_behind) == (due, left_behind)


def test_a_horizon_cannot_lie_before_a_count_of_totals(sample_read):
    totals = sample_read.tables["area_totals"]
    later = totals.set_column(0, "year", [[2031] * len(totals)]).cast(totals.schema)
    with duckdb.connect() as connection:
        write_tables(connection, replace(sample_read, tables=sample_read.tables | {"area_totals": later}))
        with pytest.raises(VariableError, match="horizon must lie between 2031 and"):
            check_against_files(default_variables() | {"horizon": 2030}, connection)
