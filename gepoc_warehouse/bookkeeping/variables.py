"""Check the vars of a build before any model runs. The command and plain dbt both come here."""

import re
from collections.abc import Mapping

from duckdb import DuckDBPyConnection

from python_udfs.names import TREND, official_names, official_variant, suggestion
from python_udfs.project import LATEST_HORIZON, METHODS, TREND_YEARS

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
        _years(variables, name)
    if max(_years(variables, "horizon"), default=0) > LATEST_HORIZON:
        raise VariableError(f"The var horizon is at most {LATEST_HORIZON}.")


def check_against_files(variables: Mapping[str, object], connection: DuckDBPyConnection) -> None:
    """`connection` holds the landed files."""
    for name in [variables["scenario"], *listed(variables.get("further_scenarios"))]:
        # Without a forecast, the default scenario has no future, and a horizon is meant for the further ones.
        has_company = name == "main" and bool(listed(variables.get("further_scenarios")))
        _require_scenario(name, _years(variables, "horizon"), connection, has_company)
    _require_between(variables, "horizon", last_counted_year(connection), LATEST_HORIZON)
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
        [last_counted_year(connection) + TREND_YEARS - 1 if str(variables["scenario"]).lower() == TREND else None],
    ).fetchall()
    last = min(_years(variables, "horizon"), default=(last or 0) + 1) - 1
    _require_between(variables, "simulate_from", first or 0, last)


def own_scenarios(connection: DuckDBPyConnection) -> dict[str, int]:
    """Each with the last year that it names."""
    return dict(connection.execute("select scenario, max(year) from raw.assumptions group by 1 order by 1").fetchall())


def last_counted_year(connection: DuckDBPyConnection) -> int:
    """The last 1 January that needs no forecast."""
    query = """
        select
            greatest((select max(year) from raw.municipal_population), (select max(year) + 1 from raw.workbook_deaths))
    """
    return int(connection.execute(query).fetchall()[0][0])


def _require_scenario(
    name: object, horizon: list[int], connection: DuckDBPyConnection, has_company: bool = False
) -> None:
    asked, own, last_counted = str(name).lower(), own_scenarios(connection), last_counted_year(connection)
    [(base, is_local)] = connection.execute(
        "select max(based_on), min(region_code) > 9 from raw.assumptions where scenario = ?", [asked]
    ).fetchall()
    if base:
        return _require_scenario(base, horizon, connection)
    if is_local or (asked == TREND and asked not in own):
        return None
    [ends] = connection.execute(
        "select (select max(year) from raw.forecast_population), (select max(year) from raw.forecast_movement)"
    ).fetchall()
    if variant := official_variant(asked):
        _require_variant(variant, connection)
        if None in ends and horizon and horizon[0] > (ends[0] or last_counted) and not has_company:
            raise VariableError(
                f"The var horizon cannot carry a forecast on to {horizon[0]}: that needs the official forecasts of the "
                "population and of its events. `gepoc fetch` gets them, and the scenario trend needs no file."
            )
    elif asked not in own:
        offered = [*dict.fromkeys(official_names().values()), *dict.fromkeys([TREND, *own])]
        raise VariableError(f'There is no forecast scenario "{name}".{suggestion(asked, offered)}')
    elif own[asked] < last_counted and not horizon:
        raise VariableError(f'The scenario "{asked}" names no year from {last_counted} on. Add one, or set horizon.')
    return None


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


def _years(variables: Mapping[str, object], name: str) -> list[int]:
    texts = [str(year) for year in listed(variables[name])]
    for text in texts:
        if not re.fullmatch(r"[0-9]{4}", text):
            raise VariableError(f'The var {name} takes years such as 2012, not "{text}". Several go in [brackets].')
    return list(map(int, texts))


def _require_between(variables: Mapping[str, object], name: str, first: int, last: int) -> None:
    if (years := _years(variables, name)) and not first <= min(years) <= last:
        nearest = first if min(years) < first else last
        raise VariableError(f"The var {name} must lie between {first} and {last}. The nearest year is {nearest}.")
