"""Check the vars of a build before any model runs. The command and plain dbt both come here."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from duckdb import DuckDBPyConnection

from python_udfs.project import METHODS, read_seed

_YEAR_VARIABLES = ("backtest_from", "simulate_from", "mortality_skip_years")
_FORECASTS = ("population", "movement", "indicators")


class VariableError(ValueError):
    """A value that no build can use."""


def suggestion(asked: object, valid: Iterable[str]) -> str:
    valid = list(valid)
    nearest = "".join(f" Did you mean {match}?" for match in get_close_matches(str(asked).lower(), valid, n=1))
    return f"{nearest} There are: {', '.join(valid)}."


def check_values(variables: Mapping[str, object]) -> None:
    """What can be told without the files."""
    if variables["method"] not in METHODS:
        raise VariableError(f'There is no method "{variables["method"]}".{suggestion(variables["method"], METHODS)}')
    scenario_named(variables["scenario"])
    for name in _YEAR_VARIABLES:
        _years(variables, name)


def check_against_files(variables: Mapping[str, object], connection: DuckDBPyConnection) -> None:
    """`connection` holds the landed files."""
    _require_variant(scenario_named(variables["scenario"]), connection)
    # The workbooks' first year has no population on 1 January, and a backtest needs one year to learn from.
    [(first, last)] = connection.execute("select min(year) + 2, max(year) from raw.workbook_deaths").fetchall()
    _require_between(variables, "backtest_from", first, last)

    [(first, last)] = connection.execute(
        """
        select min(year), max(year) from (
            select year from raw.workbook_migration union select year from raw.country_migration
            union select year from raw.municipal_migration union select year from raw.migration_table_totals
            union select year from raw.forecast_movement where flow = 'emigration'
        )
        """
    ).fetchall()
    _require_between(variables, "simulate_from", first or 0, last or 0)


def scenario_named(asked: object) -> str:
    seed = read_seed("forecast_scenarios")
    for number, scenario in zip(seed["variant_number"], seed["scenario"], strict=True):
        if str(asked).lower() in (scenario, str(number), f"v{number}"):
            return str(scenario)
    raise VariableError(f'There is no forecast scenario "{asked}".{suggestion(asked, seed["scenario"])}')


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


def _years(variables: Mapping[str, object], name: str) -> list[int]:
    value = variables[name]
    texts = [str(year) for year in ([] if value is None else value if isinstance(value, list) else [value])]
    for text in texts:
        if not re.fullmatch(r"[0-9]{4}", text):
            raise VariableError(f'The var {name} takes years such as 2012, not "{text}". Several go in [brackets].')
    return list(map(int, texts))


def _require_between(variables: Mapping[str, object], name: str, first: int, last: int) -> None:
    if (years := _years(variables, name)) and not first <= min(years) <= last:
        nearest = first if min(years) < first else last
        raise VariableError(f"The var {name} must lie between {first} and {last}. The nearest year is {nearest}.")
