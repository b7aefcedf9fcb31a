"""The municipal population: present, whole, and equal to the workbooks."""

from collections.abc import Iterator

import pandas as pd

from gepoc_sources.readers.checks.comparison import RAW_FOLDER, Side, compare, state_of
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.labels import AUSTRIA
from gepoc_sources.readers.problems import Problem, listing
from gepoc_sources.readers.sources.indicator_workbook import region_names

TABLE = "municipal_population"
AGES_ALWAYS_LIVED = range(90)
# More people of one sex than this never outlive all of the other sex in a municipality.
MAX_OUTLIVING = 50


def one_year_present(collection: Collection) -> Iterator[Problem]:
    if collection.table(TABLE).empty and TABLE not in collection.refused_sources:
        cause = "at least one year of OGD_bevstandjbab2002_BevStand_<year>.csv is required"
        yield Problem(RAW_FOLDER, TABLE, cause)


def years_complete(collection: Collection) -> Iterator[Problem]:
    """The newest file often has no workbook to agree with, so its own shape must show a cut."""
    workbook_years = set(collection.table("workbook_population")["year"] + 1)
    for year, rows in collection.by_year(TABLE):
        causes = list(_missing_regions(rows))
        if not causes and year not in workbook_years:
            causes = list(_missing_ages(rows))
        for cause in causes:
            file = collection.files(TABLE, {"year": year})
            yield Problem(file, f"year {year}", f"{cause}; the file may be truncated")


def _missing_regions(rows: pd.DataFrame) -> Iterator[str]:
    codes = set(rows["municipality_code"].unique())
    states = {AUSTRIA, *state_of(pd.Series(list(codes)))}
    if missing := [name for code, name in region_names().items() if code not in states]:
        yield f"no rows for {listing(missing)}"
    for sex in "mf":
        if lacking := codes - set(rows.loc[rows["sex"] == sex, "municipality_code"].unique()):
            yield f"no rows of sex {sex} for municipality {listing(sorted(lacking))}"


def _missing_ages(rows: pd.DataFrame) -> Iterator[str]:
    for sex, ages in rows.groupby("sex", observed=True)["age"]:
        if missing := set(AGES_ALWAYS_LIVED) - set(ages.unique()):
            yield f"no rows of sex {sex} for age {listing(sorted(missing))}"
    code, sex = rows.iloc[-1][["municipality_code", "sex"]]
    last = rows[rows["municipality_code"] == code]
    oldest = last.loc[last["sex"] == sex, "age"].max()
    if last.loc[last["age"] > oldest, "persons"].sum() > MAX_OUTLIVING:
        yield f"the rows of sex {sex} for municipality {code} end at age {oldest}"


def agrees_with_workbooks(collection: Collection) -> Iterator[Problem]:
    series = ["year", "state_code", "sex"]
    workbooks = collection.table("workbook_population")
    # The workbooks count on 31 December of the year before.
    official = workbooks.assign(year=workbooks["year"] + 1, age=workbooks["age_from"])
    official = official[official["state_code"] != AUSTRIA]
    by_state = [
        rows.assign(state_code=state_of(rows["municipality_code"]))
        .groupby([*series, "age"], observed=True)["persons"]
        .sum()
        for _, rows in collection.by_year(TABLE)
    ]
    if official.empty or not by_state:
        return
    open_classes = official.groupby(series, as_index=False).agg(top=("age", "max"))
    summed = pd.concat(by_state).reset_index().astype({"sex": "str"}).merge(open_classes, on=series)
    summed["age"] = summed["age"].clip(upper=summed["top"])
    reference = Side("workbook_population", official, years_earlier=1)
    yield from compare(collection, Side(TABLE, summed), reference, [*series, "age"], "inhabitants")
