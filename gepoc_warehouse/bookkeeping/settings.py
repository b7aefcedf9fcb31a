"""The vars as tables. Only those that shape the graph need to reach dbt as vars, so that its parse can be kept."""

from collections.abc import Collection, Mapping

from duckdb import DuckDBPyConnection

from gepoc_warehouse.bookkeeping.relation_record import Relation
from gepoc_warehouse.bookkeeping.scenarios import Resolver, Scenario
from gepoc_warehouse.bookkeeping.variables import horizon_of, scenarios_asked, years_of

SETTINGS = Relation("raw", "settings", "table")
SCENARIOS = Relation("raw", "scenarios", "table")
_YEARS = ("backtest_from", "simulate_from", "mortality_skip_years")
_SCENARIO_COLUMNS = (
    "scenario varchar, based_on varchar, lineage varchar[], root varchar, horizon smallint, digest varchar, "
    "is_chosen boolean"
)


def write_settings(connection: DuckDBPyConnection, variables: Mapping[str, object], kept: Collection[str]) -> None:
    """A scenario in `kept` stays as it was resolved, whatever has become of its assumptions."""
    columns = ", ".join(f"?::smallint[] as {name}" for name in _YEARS)
    connection.execute(
        f"create or replace table {SETTINGS} as select {columns}, ?::varchar[] as kept_scenarios",
        [*(years_of(variables, name) for name in _YEARS), sorted(kept)],
    )
    resolver, names = Resolver(connection, horizon_of(variables)), scenarios_asked(variables)
    earlier = held_scenarios(connection) if kept else {}
    rows = [(*(earlier[name] if name in kept else resolver.resolve(name)), name == names[0]) for name in names]
    connection.execute(f"create or replace table {SCENARIOS} ({_SCENARIO_COLUMNS})")
    connection.executemany(f"insert into {SCENARIOS} values (?, ?, ?, ?, ?, ?, ?)", rows)


def held_scenarios(connection: DuckDBPyConnection) -> dict[str, Scenario]:
    """The chosen one comes first."""
    rows = connection.execute(f"select * exclude is_chosen from {SCENARIOS} order by is_chosen desc, scenario")
    return {row[0]: Scenario(*row) for row in rows.fetchall()}
