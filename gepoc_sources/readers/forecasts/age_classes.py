"""The rows of one population table as a full grid, although the publisher leaves zeros out."""

from collections.abc import Collection
from contextlib import suppress
from itertools import pairwise

import pandas as pd

from gepoc_sources.readers.forecasts import codes
from gepoc_sources.readers.forecasts.years import LAST_SURELY_OBSERVED_YEAR, no_value
from gepoc_sources.readers.labels import STATES
from gepoc_sources.readers.problems import RawDataError, refusal
from python_udfs.project import MAX_AGE

OLD_AGE = 85  # no lower class is taken to be open without a label, or to be empty without a row
FEW_PERSONS = 30  # a class next to a larger one is hardly empty
SERIES = ["scenario", "year", "state_code", "sex"]


def full_grid(file: str, rows: pd.DataFrame, needed: Collection[int]) -> pd.DataFrame:
    """Every class of each year that is whole. `is_doubtful` marks a zero that only another table can confirm."""
    is_needed = rows["year"].isin(needed)
    for scenario, years in rows.groupby("scenario")["year"].unique().items():
        for year in sorted(set(needed) - set(years)):
            if year > years.min():
                raise no_value(file, {"scenario": scenario, "year": year})

    # A year of the past may end in a lower class than the forecast does.
    is_past = ~is_needed | (rows["year"] <= LAST_SURELY_OBSERVED_YEAR)
    past_top = rows.groupby("year")["age_code"].transform("max").where(is_past, 0)
    grids = []
    for (is_strict, top), part in rows.groupby([is_needed, past_top]):
        with suppress(*([] if is_strict else [RawDataError])):
            last_ages = _last_ages(file, sorted(part["age_code"].unique()), is_past=bool(top))
            grids.append(_grid(file, part, last_ages, is_strict=bool(is_strict)))
    return pd.concat(grids, ignore_index=True)


def _grid(file: str, rows: pd.DataFrame, last_ages: dict[int, int], is_strict: bool) -> pd.DataFrame:
    rows = rows.assign(age_from=rows["age_code"] // codes.AGE_BASE)
    places = pd.MultiIndex.from_product([STATES, ["m", "f"]], names=SERIES[2:]).to_frame(index=False)
    series = rows[SERIES[:2]].drop_duplicates().sort_values(SERIES[:2]).merge(places, how="cross")
    wide = rows.pivot(index=SERIES, columns="age_from", values="persons").reindex(pd.MultiIndex.from_frame(series))

    is_gap = wide.isna()
    is_lost = is_gap & (wide.columns.to_numpy() < OLD_AGE)
    is_lost.loc[wide.sum(axis=1) == 0] = True
    year_before = wide.groupby(["scenario", "state_code", "sex"]).shift()
    is_doubtful = is_gap & ((wide.ffill(axis=1) > FEW_PERSONS) | (year_before > FEW_PERSONS))
    grid = wide.fillna(0).astype(int).melt(value_name="persons", ignore_index=False).reset_index()
    grid = grid.astype({"age_from": int})
    grid = grid.assign(age_to=grid["age_from"].map(last_ages), is_doubtful=is_doubtful.to_numpy().ravel("F"))
    lost = grid[is_lost.to_numpy().ravel("F")]
    if is_strict:
        refuse_gaps(file, lost)
        return grid
    faulty = pd.concat([lost, grid[grid["is_doubtful"]]])
    return grid[~grid["year"].isin(faulty["year"])]


def refuse_gaps(file: str, gaps: pd.DataFrame) -> None:
    key = [*SERIES, "age_from"]
    for gap in gaps[key].sort_values(key).head(1).to_dict("records"):
        raise no_value(file, gap)


def _last_ages(file: str, age_codes: list[int], is_past: bool) -> dict[int, int]:
    """The last age of each class by its first. Refuses classes that do not hold each age once."""
    classes = [divmod(int(code), codes.AGE_BASE) for code in age_codes]
    if classes[0][0] != 0:
        raise refusal(file, "age classes", "no state has an age class that starts at 0")
    last_ages = {}
    width = classes[1][0] if len(classes) > 1 else 0
    for (first, last), (following, _) in pairwise(classes):
        last_ages[first] = first + width - 1 if last == codes.UNTIL_NEXT_CLASS else last
        is_empty_between = MAX_AGE <= first <= last_ages[first] < following
        if (last_ages[first] + 1 != following and not is_empty_between) or first < MAX_AGE < following:
            cause = f"the age classes from {first} and from {following} overlap, leave a gap or straddle {MAX_AGE}"
            raise refusal(file, "age classes", cause)
    top, end = classes[-1]
    is_open = end == codes.OPEN or (top >= OLD_AGE and (is_past or end == codes.UNTIL_NEXT_CLASS))
    if not is_open and top < MAX_AGE:
        raise refusal(file, "age classes", f"no open age class follows the one from {top}; the file may be truncated")
    return last_ages | {top: MAX_AGE}
