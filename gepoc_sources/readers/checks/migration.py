"""The external migration files: whole, and equal to each other and to the workbooks."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from gepoc_sources.readers.area_components import EXTERNAL
from gepoc_sources.readers.checks.comparison import Side, compare, state_of
from gepoc_sources.readers.checks.workbooks import STATE_COUNT, in_years_of_all_states
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.problems import Problem, listing

COUNTRY = "country_migration"
MUNICIPAL = "municipal_migration"
WORKBOOK = "workbook_migration"
TOTALS = "migration_table_totals"
FLOWS = {"immigrants": "immigration", "emigrants": "emigration"}
CLASSES_THAT_ALWAYS_MIGRATE = range(0, 75, 5)


def years_complete(collection: Collection) -> Iterator[Problem]:
    """For the years that no workbook vouches for: a cut loses states, a sex or the higher ages."""
    workbook_years = set(collection.table(WORKBOOK)["year"])
    for table, missing_parts in ((COUNTRY, _missing_from_country), (MUNICIPAL, _missing_from_municipalities)):
        for year, rows in collection.by_year(table):
            for part in () if year in workbook_years else missing_parts(rows):
                cause = f"no rows for {part}; the file may be truncated"
                yield Problem(collection.files(table, {"year": year}), f"year {year}", cause)


def _missing_from_country(rows: pd.DataFrame) -> Iterator[str]:
    for sex in "mf":
        if missing := set(CLASSES_THAT_ALWAYS_MIGRATE) - set(rows.loc[rows["sex"] == sex, "age"] // 5 * 5):
            yield f"sex {sex} in the five-year age classes from {listing(sorted(missing))}"


def _missing_from_municipalities(rows: pd.DataFrame) -> Iterator[str]:
    if missing := set(CLASSES_THAT_ALWAYS_MIGRATE) - set(rows["age_from"]):
        yield f"the five-year age classes from {listing(sorted(missing))}"
    if missing := set(range(1, STATE_COUNT + 1)) - set(state_of(rows["municipality_code"])):
        yield f"state {listing(sorted(missing))}"


def country_agrees_with_municipalities(collection: Collection) -> Iterator[Problem]:
    country, municipal = collection.table(COUNTRY), collection.table(MUNICIPAL)
    # 95 and over as one class, which both kinds of top class can give.
    country = country.assign(age_from=(country["age"] // 5 * 5).clip(upper=95))
    municipal = municipal.assign(age_from=municipal["age_from"].clip(upper=95))
    for measure in FLOWS:
        left = Side(MUNICIPAL, municipal.assign(persons=municipal[measure]))
        right = Side(COUNTRY, country.assign(persons=country[measure]))
        yield from compare(collection, left, right, ["year", "age_from"], measure)


def agrees_with_workbooks(collection: Collection) -> Iterator[Problem]:
    country = collection.table(COUNTRY).astype({"sex": "str"}).rename(columns={"age": "age_from"})
    municipal = collection.table(MUNICIPAL)
    municipal = municipal.assign(state_code=state_of(municipal["municipality_code"]))
    workbooks = collection.table(WORKBOOK)
    for measure, flow in FLOWS.items():
        official = in_years_of_all_states(workbooks[workbooks["flow"] == flow])
        if official.empty:
            continue
        by_sex = Side(WORKBOOK, official[official["sex"].notna()])
        groups = official[official["sex"].isna()].astype({"age_from": "int64"})
        by_age = Side(WORKBOOK, groups)
        starts = sorted(groups["age_from"].unique())
        for table, frame, reference, key in (
            (COUNTRY, country, by_sex, ["year", "sex"]),
            (COUNTRY, country, by_age, ["year", "age_from"]),
            (MUNICIPAL, municipal, by_age, ["year", "state_code", "age_from"]),
        ):
            grouped = frame.assign(persons=frame[measure], age_from=_group_start(frame["age_from"], starts))
            yield from compare(collection, Side(table, grouped), reference, key, measure)


def components_agree(collection: Collection) -> Iterator[Problem]:
    """The tables of components with every other count of external migrants."""
    components, municipal = (
        rows.assign(state_code=state_of(rows["municipality_code"]))
        for rows in map(collection.table, (EXTERNAL, MUNICIPAL))
    )
    workbooks, totals = collection.table(WORKBOOK).dropna(subset="sex"), collection.table(TOTALS)
    for measure, flow in FLOWS.items() if len(components) else ():
        here = Side(EXTERNAL, components.assign(persons=components[measure]))
        for table, rows, key in (
            (WORKBOOK, in_years_of_all_states(workbooks[workbooks["flow"] == flow]), ["year", "state_code"]),
            (TOTALS, in_years_of_all_states(totals[totals["flow"] == flow]), ["year", "state_code"]),
            (MUNICIPAL, municipal.rename(columns={measure: "persons"}), ["year", "state_code"]),
            (COUNTRY, collection.table(COUNTRY).rename(columns={measure: "persons"}), ["year"]),
        ):
            yield from compare(collection, here, Side(table, rows), key, measure)


def _group_start(ages: pd.Series, starts: list[int]) -> pd.Series:
    return pd.Series(np.take(starts, np.searchsorted(starts, ages, side="right") - 1), index=ages.index)
