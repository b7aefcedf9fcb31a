"""The past years of the forecasts, and the table collections, against the workbooks; and two forecasts together."""

import re
from collections.abc import Iterator

import pandas as pd

from gepoc_sources.readers.checks.comparison import Side, compare
from gepoc_sources.readers.checks.internal_migration import FLOWS as INTERNAL_FLOWS
from gepoc_sources.readers.checks.workbooks import in_years_of_all_states
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.forecasts.years import LAST_SURELY_OBSERVED_YEAR
from gepoc_sources.readers.problems import WHOLE_FILE, Problem

# Revisions stay below this share; two different flows do not.
TOLERANCE = 0.02
# Rounding each cell leaves about 10 persons a year in the worst state's balance, and another vintage hundreds.
BALANCE_TOLERANCE = 30
SHORTEST_FORECAST = 10  # years
FORECAST_TABLES = ("forecast_population", "forecast_movement", "forecast_indicators")
_LOSSES = ("deaths", "emigration", "internal_departures")


def movement_agrees_with_workbooks(collection: Collection) -> Iterator[Problem]:
    """The codes of the flows are unconfirmed, and a swap would go unseen."""
    forecast = collection.table("forecast_movement")
    if forecast.empty:
        return
    observed = {flow: _by_year_and_state(rows) for flow, rows in observed_flows(collection).groupby("flow")}
    for flow, rows in forecast[forecast["scenario"] == "main"].groupby("flow"):
        here = _by_year_and_state(rows)
        if flow not in observed or (year := _first_of_mostly_differing_years(here, observed[flow])) is None:
            continue
        fitting = [name for name, there in observed.items() if year in there.index and _is_near(here, there, year)]
        if fitting or year <= LAST_SURELY_OBSERVED_YEAR:
            hint = (
                f"they are the workbooks' {fitting[0]!s}" if fitting else "the file is altered or counts something else"
            )
            cause = _difference(here, observed[flow], year, hint) + "; check the code list of C-BEWART-0"
            file = collection.files("forecast_movement", {"year": year, "scenario": "main", "flow": flow})
            yield Problem(file, f"year {year}, flow {flow}", cause)


def population_agrees_with_workbooks(collection: Collection) -> Iterator[Problem]:
    """This shows swapped states and counts in thousands."""
    workbooks = in_years_of_all_states(collection.table("workbook_population"))
    there = _by_year_and_state(workbooks.assign(year=workbooks["year"] + 1))
    forecast = collection.table("forecast_population")
    for scenario, rows in forecast[forecast["year"] <= LAST_SURELY_OBSERVED_YEAR].groupby("scenario"):
        here = _by_year_and_state(rows)
        if (year := _first_of_mostly_differing_years(here, there)) is not None:
            file = collection.files("forecast_population", {"year": year, "scenario": scenario})
            yield Problem(file, f"year {year}", _difference(here, there, year, "the file counts something else"))


def population_and_movement_fit(collection: Collection) -> Iterator[Problem]:
    """In one vintage the events add up to the population's change, and both end within a year of each other."""
    people, events = (collection.table(name) for name in ("forecast_population", "forecast_movement"))
    shared = sorted(set(people["scenario"].unique()) & set(events["scenario"].unique()))
    if not shared:
        return
    where = {"scenario": "main" if "main" in shared else shared[0]}
    people, events = (rows[rows["scenario"] == where["scenario"]] for rows in (people, events))
    files = [collection.files(name, where) for name in ("forecast_population", "forecast_movement")]
    stock = _by_year_and_state(people)
    net = _by_year_and_state(
        events.assign(persons=events["persons"].mask(events["flow"].isin(_LOSSES), -events["persons"]))
    )
    residuals = (stock.set_axis(stock.index - 1) - stock - net).abs().max(axis=1).dropna()
    # Observed years have statistical corrections, which are no events.
    residuals = residuals[~residuals.index.isin(range(max(observed_flows(collection)["year"], default=0) + 1))]
    is_one_vintage = not residuals.median() > BALANCE_TOLERANCE
    (end, file), (later_end, other) = sorted(zip((stock.index.max(), net.index.max()), files, strict=True))
    if later_end - end > 1 and (is_one_vintage or len(residuals) < SHORTEST_FORECAST):
        yield Problem(file, WHOLE_FILE, f"ends in {end}, but {other} in {later_end}; the file may be truncated")
    elif not is_one_vintage:
        collection.notices.append(
            f"The population forecast ({files[0]}) and the movement forecast ({files[1]}) seem to be of different "
            f"vintages: in a typical year, births, deaths and migration miss a state's change in population by up to "
            f"{residuals.median():,.0f} persons. Both are used as they are; download both again to get one vintage."
        )


def reach_their_listed_years(collection: Collection) -> Iterator[Problem]:
    """A code list may hold more years than its file, so only a forecast that runs further proves a cut."""
    tables = {name: collection.table(name) for name in FORECAST_TABLES}
    ends = {name: rows["year"].max() for name, rows in tables.items() if len(rows)}
    for name, end in ends.items():
        file = collection.files(name, {"year": end, "scenario": tables[name]["scenario"].iloc[0]})
        codes = [code for labels in collection.code_lists.own_lists(file) for code in labels]
        listed = max((int(code[-4:]) for code in codes if re.fullmatch(r"A10-\d{4}", code)), default=end)
        cause = f"ends in {end}, but its code list of years in {listed}; the file may be truncated"
        if min(listed, max(ends.values())) > end + 1:
            yield Problem(file, WHOLE_FILE, cause)
        elif listed > end:
            collection.notices.append(f"{file} {cause}.")


def tables_agree_with_workbooks(collection: Collection) -> Iterator[Problem]:
    totals = collection.table("migration_table_totals")
    if totals.empty:
        return
    observed = observed_flows(collection)
    for flow, rows in totals[~totals["flow"].isin(INTERNAL_FLOWS)].groupby("flow"):
        official = Side("workbook_migration", observed[observed["flow"] == flow])
        yield from compare(
            collection, Side("migration_table_totals", rows), official, ["year", "state_code", "flow"], "persons"
        )


def observed_flows(collection: Collection) -> pd.DataFrame:
    migration = collection.table("workbook_migration")
    parts = [collection.table(f"workbook_{flow}").assign(flow=flow) for flow in ("births", "deaths")]
    parts += [rows for _, rows in migration[migration["sex"].notna()].groupby("flow")]
    return pd.concat([in_years_of_all_states(part)[["year", "state_code", "flow", "persons"]] for part in parts])


def _by_year_and_state(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.groupby(["year", "state_code"])["persons"].sum().unstack()


def _first_of_mostly_differing_years(here: pd.DataFrame, there: pd.DataFrame) -> int | None:
    """A misread file differs throughout. An odd year does no harm, as a build takes that year from the workbooks."""
    shared = sorted(here.index.intersection(there.index))
    years = [year for year in shared if year <= LAST_SURELY_OBSERVED_YEAR] or shared[:1]
    differing = [year for year in years if not _is_near(here, there, year)]
    return differing[0] if len(differing) > len(years) / 2 else None


def _is_near(here: pd.DataFrame, there: pd.DataFrame, year: int) -> bool:
    return bool((here.T[year] - there.T[year]).abs().sum() <= TOLERANCE * there.T[year].sum())


def _difference(here: pd.DataFrame, there: pd.DataFrame, year: int, hint: str) -> str:
    ours, theirs = here.T[year], there.T[year]
    state = (ours - theirs).abs().idxmax()
    return f"state {state} has {ours.at[state]:,.0f} here, but {theirs.at[state]:,.0f} in its workbook: {hint}"
