"""Check the vars of a build before any model runs. The command and plain dbt both come here."""

import re
from collections.abc import Collection, Mapping

from duckdb import DuckDBPyConnection

from gepoc_warehouse.bookkeeping.scenarios import Resolver, Scenario
from python_udfs.names import TREND, official_names, official_variant, scenario_named, suggestion
from python_udfs.project import LATEST_HORIZON, METHODS

_YEAR_VARIABLES = ("horizon", "backtest_from", "simulate_from", "mortality_skip_years")
_FORECASTS = ("population", "movement", "indicators")


class VariableError(ValueError):
    """A value that no build can use."""


def check_values(variables: Mapping[str, object]) -> None:
    """What can be told without the files."""
    if variables["method"] not in METHODS:
        raise VariableError(f'There is no method "{variables["method"]}".{suggestion(variables["method"], METHODS)}')
    if listed(variables.get("further_scenarios")) and variables["method"] == "paper":
        raise VariableError(
            "The paper's method holds one scenario in a database. Several need the refined method: "
            "build with --var method=refined."
        )
    for name in _YEAR_VARIABLES:
        years_of(variables, name)
    if max(years_of(variables, "horizon"), default=0) > LATEST_HORIZON:
        raise VariableError(f"The var horizon is at most {LATEST_HORIZON}.")


def check_against_files(
    variables: Mapping[str, object], connection: DuckDBPyConnection, kept: Collection[str] = ()
) -> None:
    """`connection` holds the landed files."""
    resolver, names = Resolver(connection, horizon_of(variables)), scenarios_asked(variables)
    for name in names:
        if name not in kept:
            # Without a forecast, the default scenario has no future, and a horizon is meant for the further ones.
            _require_scenario(resolver.resolve(name), resolver, connection, name == "main" and len(names) > 1)
    _require_between(variables, "horizon", resolver.last_count, LATEST_HORIZON)
    # The workbooks' first year has no population on 1 January, and a backtest needs one year to learn from.
    [(first, last)] = connection.execute("select min(year) + 2, max(year) from raw.workbook_deaths").fetchall()
    _require_between(variables, "backtest_from", first, last)

    [(first, last)] = connection.execute(
        """
        select min(year), max(year) from (
            select year from raw.workbook_migration union select year from raw.country_migration
            union select year from raw.municipal_migration union select year from raw.migration_table_totals
            union select year from raw.forecast_movement where flow = 'emigration'
            union select year from raw.assumptions union select ?
        )
        """,
        [(resolver.resolve(names[0]).horizon or 1) - 1 or None],
    ).fetchall()
    last = (horizon_of(variables) or (last or 0) + 1) - 1
    _require_between(variables, "simulate_from", first or 0, last)


def scenarios_asked(variables: Mapping[str, object]) -> list[str]:
    """As the marts spell them, with the chosen one first."""
    names = [variables["scenario"], *listed(variables.get("further_scenarios"))]
    return list(dict.fromkeys(scenario_named(str(name)) for name in names))


def horizon_of(variables: Mapping[str, object]) -> int | None:
    return min(years_of(variables, "horizon"), default=None)


def _require_scenario(asked: Scenario, resolver: Resolver, connection: DuckDBPyConnection, has_company: bool) -> None:
    root, last_count = asked.root, resolver.last_count
    if root is None:
        if not resolver.horizon and (asked.horizon or 0) <= last_count:
            raise VariableError(
                f'The scenario "{asked.scenario}" names no year from {last_count} on. Add one, or set horizon.'
            )
    elif official_variant(root):
        _require_variant(root, connection)
        [ends] = connection.execute(
            "select (select max(year) from raw.forecast_population), (select max(year) from raw.forecast_movement)"
        ).fetchall()
        if None in ends and (resolver.horizon or 0) > (ends[0] or last_count) and not has_company:
            raise VariableError(
                f"The var horizon cannot carry a forecast on to {resolver.horizon}: that needs the official forecasts "
                "of the population and of its events. `gepoc fetch` gets them, and the scenario trend needs no file."
            )
    elif root != TREND:
        offered = [*dict.fromkeys(official_names().values()), *dict.fromkeys([TREND, *sorted(resolver.own)])]
        raise VariableError(f'There is no forecast scenario "{root}".{suggestion(root, offered)}')


def _require_variant(scenario: str, connection: DuckDBPyConnection) -> None:
    """An absent forecast is no fault, unless a variant was asked for that only a forecast could give."""
    for table in _FORECASTS:
        rows = connection.execute(f"select distinct scenario from raw.forecast_{table} order by 1").fetchall()
        offered = [name for (name,) in rows]
        if scenario not in offered and (offered or (table == "population" and scenario != "main")):
            raise VariableError(
                f'The {table} forecast lacks the scenario "{scenario}"; it has: {", ".join(offered) or "no file"}. '
                "Variants are never mixed."
            )


def listed(value: object) -> list[object]:
    """A var that takes a list also takes one value, or none."""
    return [] if value is None else value if isinstance(value, list) else [value]


def years_of(variables: Mapping[str, object], name: str) -> list[int]:
    texts = [str(year) for year in listed(variables[name])]
    for text in texts:
        if not re.fullmatch(r"[0-9]{4}", text):
            raise VariableError(f'The var {name} takes years such as 2012, not "{text}". Several go in [brackets].')
    return list(map(int, texts))


def _require_between(variables: Mapping[str, object], name: str, first: int, last: int) -> None:
    if (years := years_of(variables, name)) and not first <= min(years) <= last:
        nearest = first if min(years) < first else last
        raise VariableError(f"The var {name} must lie between {first} and {last}. The nearest year is {nearest}.")
