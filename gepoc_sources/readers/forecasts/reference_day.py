"""A forecast of annual averages has the same columns as one for 1 January. Its name, labels or past betray it."""

import re
from pathlib import PurePosixPath

import pandas as pd

from gepoc_sources.readers.checks.comparison import state_of
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.forecasts.years import LAST_SURELY_OBSERVED_YEAR
from gepoc_sources.readers.problems import WHOLE_FILE, refusal

# The publisher abbreviates "Jahresdurchschnitt" in PROG_BEV_JD and PR_BEVJD.
_OTHER_DAY = re.compile(r"jahres.?durchschn|jahres.?ende|annual.?average|bev.?jd(?![a-z])", re.IGNORECASE)
_FIRST_OF_JANUARY = re.compile(r"jahres.?(anfang|beginn)|beginning", re.IGNORECASE)
_REFUSAL = "is not the population on 1 January (Jahresanfang), as {}; remove it"
# How much of a year's change each kind of count includes.
_OTHER_COUNTS = {"annual averages": 0.5, "counts of 31 December": 1}
# The other kind must fit this many times as well, so that a revision of the past is no reason.
_CLEARLY = 3


def refuse_other_day_by_name(document: Document, code_lists: CodeLists) -> None:
    names = (document.name, document.sheet_of.name if document.sheet_of else "")
    if any(_OTHER_DAY.search(PurePosixPath(name).name) for name in names):
        raise refusal(document.name, WHOLE_FILE, _REFUSAL.format("its name shows"))
    labels = " ".join(label for labels in code_lists.own_lists(document.name) for label in labels.values())
    if _OTHER_DAY.search(labels) and not _FIRST_OF_JANUARY.search(labels):
        raise refusal(document.name, WHOLE_FILE, _REFUSAL.format("the labels in its header file or code lists show"))


def refuse_other_day_by_past(file: str, grid: pd.DataFrame, counted: pd.DataFrame) -> None:
    change = (counted.set_axis(counted.index - 1) - counted).dropna()
    of_variants = grid[grid["year"].isin(change.index)].groupby(["scenario", "year", "state_code"])["persons"].sum()
    if of_variants.empty:
        return
    here = of_variants.groupby(["year", "state_code"]).median().unstack()
    # A later year may be a projection, but the first is where it started from.
    years = [year for year in here.index if year <= LAST_SURELY_OBSERVED_YEAR] or [here.index.min()]
    excess, change = (here - counted).loc[years], change.loc[years]
    for kind, share in _OTHER_COUNTS.items():
        fits = _CLEARLY * (excess - share * change).abs().sum(axis=1) < excess.abs().sum(axis=1)
        if fits.mean() > 0.5:
            reason = f"its states' totals match the {kind} that follow from the counted population"
            raise refusal(file, f"year {fits.idxmax()}", _REFUSAL.format(reason))


def counted_on_1_january(collection: Collection) -> pd.DataFrame:
    """Years by states."""
    workbooks = collection.table("workbook_population").query("state_code > 0")
    sources = [workbooks.assign(year=workbooks["year"] + 1)]
    for table in map(collection.table, ("municipal_population", "area_totals")):
        sources.append(table.assign(state_code=state_of(table["municipality_code"])))
    sums = pd.concat([rows.groupby(["year", "state_code"])["persons"].sum() for rows in sources])
    by_state: pd.DataFrame = sums[~sums.index.duplicated()].unstack().astype(float)
    return by_state
