"""The past years of the forecasts, and the table collections, against the workbooks."""

from collections.abc import Iterator

import pandas as pd

from python_udfs.readers.checks.comparison import Side, compare
from python_udfs.readers.checks.internal_migration import FLOWS as INTERNAL_FLOWS
from python_udfs.readers.checks.workbooks import in_years_of_all_states
from python_udfs.readers.collection import Collection
from python_udfs.readers.problems import Problem

# Revisions stay below this share; two different flows do not.
TOLERANCE = 0.02
# A later year may be a projection in an outdated vintage, and then owes the workbooks nothing.
LAST_SURELY_OBSERVED_YEAR = 2010


def movement_agrees_with_workbooks(collection: Collection) -> Iterator[Problem]:
    """In the first year that both have. The codes of the flows are unconfirmed, and a swap would go unseen."""
    observed = {flow: _by_year_and_state(rows) for flow, rows in _observed_flows(collection).groupby("flow")}
    forecast = collection.table("forecast_movement")
    for flow, rows in forecast[forecast["scenario"] == "main"].groupby("flow"):
        here = _by_year_and_state(rows)
        if flow not in observed or (years := here.index.intersection(observed[flow].index)).empty:
            continue
        year = years.min()
        fitting = [name for name, there in observed.items() if year in there.index and _is_near(here, there, year)]
        if flow not in fitting and (fitting or year <= LAST_SURELY_OBSERVED_YEAR):
            hint = (
                f"they are the workbooks' {fitting[0]!s}" if fitting else "the file is altered or counts something else"
            )
            cause = _difference(here, observed[flow], year, hint) + "; check the code list of C-BEWART-0"
            file = collection.files("forecast_movement", {"year": year, "scenario": "main", "flow": flow})
            yield Problem(file, f"year {year}, flow {flow}", cause)


def population_agrees_with_workbooks(collection: Collection) -> Iterator[Problem]:
    """In the first year that both have, which shows swapped states and counts in thousands."""
    workbooks = in_years_of_all_states(collection.table("workbook_population"))
    there = _by_year_and_state(workbooks.assign(year=workbooks["year"] + 1))
    forecast = collection.table("forecast_population")
    for scenario, rows in forecast[forecast["year"] <= LAST_SURELY_OBSERVED_YEAR].groupby("scenario"):
        here = _by_year_and_state(rows)
        for year in here.index.intersection(there.index).sort_values()[:1]:
            if not _is_near(here, there, year):
                file = collection.files("forecast_population", {"year": year, "scenario": scenario})
                yield Problem(file, f"year {year}", _difference(here, there, year, "the file counts something else"))


def tables_agree_with_workbooks(collection: Collection) -> Iterator[Problem]:
    observed = _observed_flows(collection)
    totals = collection.table("migration_table_totals")
    for flow, rows in totals[~totals["flow"].isin(INTERNAL_FLOWS)].groupby("flow"):
        official = Side("workbook_migration", observed[observed["flow"] == flow])
        yield from compare(
            collection, Side("migration_table_totals", rows), official, ["year", "state_code", "flow"], "persons"
        )


def _observed_flows(collection: Collection) -> pd.DataFrame:
    migration = collection.table("workbook_migration")
    parts = [collection.table(f"workbook_{flow}").assign(flow=flow) for flow in ("births", "deaths")]
    parts += [rows for _, rows in migration[migration["sex"].notna()].groupby("flow")]
    return pd.concat([in_years_of_all_states(part)[["year", "state_code", "flow", "persons"]] for part in parts])


def _by_year_and_state(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.groupby(["year", "state_code"])["persons"].sum().unstack()


def _is_near(here: pd.DataFrame, there: pd.DataFrame, year: int) -> bool:
    return bool((here.T[year] - there.T[year]).abs().sum() <= TOLERANCE * there.T[year].sum())


def _difference(here: pd.DataFrame, there: pd.DataFrame, year: int, hint: str) -> str:
    ours, theirs = here.T[year], there.T[year]
    state = (ours - theirs).abs().idxmax()
    return f"state {state} has {ours.at[state]:,.0f} here, but {theirs.at[state]:,.0f} in its workbook: {hint}"
