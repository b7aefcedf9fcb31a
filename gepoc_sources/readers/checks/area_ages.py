"""The table of five-year ages: both sexes, and the same people as every other count by age."""

from collections.abc import Iterator

import pandas as pd

from gepoc_sources.readers.checks.comparison import Side, compare, state_of
from gepoc_sources.readers.checks.workbooks import in_years_of_all_states
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.problems import Problem, listing
from gepoc_sources.readers.sources.area_ages import OPEN_AGE, TABLE
from gepoc_sources.readers.vienna import REGISTER
from python_udfs.project import FIVE_YEAR_CLASSES, REGISTER_CLASSES, VIENNA

_KEY = ["year", "state_code", "sex", "age_from"]


def sexes_fit(collection: Collection) -> Iterator[Problem]:
    if TABLE in collection.refused_sources:
        return
    for year, rows in collection.by_year(TABLE):
        men, women = (rows[rows["sex"] == sex] for sex in "mf")
        old_men, old_women = (each.loc[each["age_from"] == OPEN_AGE, "persons"].sum() for each in (men, women))
        if men.empty or women.empty:
            cause = f"there is no sheet of {'men' if men.empty else 'women'}; add it, with its title"
        elif lacking := set(men["municipality_code"]) ^ set(women["municipality_code"]):
            cause = f"only one sex has a row for municipality {listing(sorted(lacking))}"
        # Austria has about two women for each man of that age.
        elif old_men >= old_women > 0:
            cause = f"{old_men:,} men are {OPEN_AGE} or older, and {old_women:,} women; a sheet has the wrong sex"
        else:
            continue
        yield Problem(collection.files(TABLE, {"year": year}), f"year {year}", cause)


def states_agree(collection: Collection) -> Iterator[Problem]:
    """No table could meet both figures."""
    ages = with_both_sexes(collection)
    if ages.empty:
        return
    ages = ages.assign(state_code=state_of(ages["municipality_code"]))
    workbooks = in_years_of_all_states(collection.table("workbook_population"))
    # The workbooks count on 31 December of the year before.
    workbooks = workbooks.assign(year=workbooks["year"] + 1).query("state_code > 0")
    single = collection.table("municipal_population")
    single = single[single["year"].isin(ages["year"].unique())]
    single = single.assign(state_code=state_of(single["municipality_code"]), age_from=single["age"])
    register = collection.table(REGISTER).assign(state_code=VIENNA)
    for here, there in (
        (ages, Side("workbook_population", _in_classes(workbooks, FIVE_YEAR_CLASSES), years_earlier=1)),
        (ages, Side("municipal_population", _in_classes(single, FIVE_YEAR_CLASSES))),
        (_in_classes(ages[ages["state_code"] == VIENNA], REGISTER_CLASSES), Side(REGISTER, register)),
    ):
        if found := list(compare(collection, Side(TABLE, here), there, _KEY, "inhabitants")):
            yield from found
            return


def with_both_sexes(collection: Collection) -> pd.DataFrame:
    """A missing sex is reported once, and would differ from every other count."""
    rows = collection.table(TABLE)
    return rows[rows.groupby("year")["sex"].transform("nunique") == len("mf")]


def _in_classes(rows: pd.DataFrame, classes: tuple[slice, ...]) -> pd.DataFrame:
    first_ages = {age: ages.start for ages in classes for age in range(ages.start, ages.stop)}
    return rows.astype({"sex": "str"}).assign(age_from=rows["age_from"].map(first_ages))
