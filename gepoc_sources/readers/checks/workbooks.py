"""The workbooks against each other."""

from collections.abc import Iterator

import pandas as pd

from gepoc_sources.readers.checks.comparison import RAW_FOLDER
from gepoc_sources.readers.collection import Collection, describe
from gepoc_sources.readers.labels import AUSTRIA
from gepoc_sources.readers.problems import Problem, listing
from gepoc_sources.readers.sources.indicator_workbook import SOURCE, region_names
from gepoc_sources.readers.tables import DATA_TABLES

STATE_COUNT = 9
COUNT_TABLES = {
    "workbook_births": "sheet 1",
    "workbook_births_by_mother": "sheet 1",
    "workbook_deaths": "sheet 3",
    "workbook_migration": "sheets 15 and 16",
    "workbook_population": "sheet 19",
}


def in_years_of_all_states(frame: pd.DataFrame) -> pd.DataFrame:
    states = frame[frame["state_code"] != AUSTRIA]
    return states[states.groupby("year")["state_code"].transform("nunique") == STATE_COUNT]


def all_states_present(collection: Collection) -> Iterator[Problem]:
    present = {AUSTRIA, *collection.table("workbook_population")["state_code"].unique()}
    missing = [name for code, name in region_names().items() if code not in present]
    # A refused workbook is reported already, and may be the missing one.
    if len(missing) > collection.refused_sources.count(SOURCE.name):
        cause = (
            f"no usable workbook for {listing(missing, STATE_COUNT)}; "
            "<state>_Zeitreihenindikatoren_1961_<year>.ods is required for all nine states"
        )
        yield Problem(RAW_FOLDER, SOURCE.name, cause)


def states_cover_same_years(collection: Collection) -> Iterator[Problem]:
    for name, sheet in COUNT_TABLES.items():
        frame = collection.table(name)
        states = frame[frame["state_code"] != AUSTRIA]
        for _, series in states.groupby("flow") if "flow" in states else [(None, states)]:
            all_years = range(series["year"].min(), series["year"].max() + 1) if len(series) else ()
            for state_code, years in series.groupby("state_code")["year"]:
                if missing := sorted(set(all_years) - set(years)):
                    cause = f"lacks the years {listing(missing)}; use the same edition for all states"
                    yield Problem(collection.files(name, {"state_code": state_code}), sheet, cause)


def states_sum_to_austria(collection: Collection) -> Iterator[Problem]:
    for name, sheet in COUNT_TABLES.items():
        frame = _with_common_open_class(name, collection.table(name))
        key = [column for column in DATA_TABLES[name].key if column not in ("state_code", "age_to")]
        austria, states = (
            part.groupby(key, dropna=False, as_index=False)["persons"].sum()
            for part in (frame[frame["state_code"] == AUSTRIA], in_years_of_all_states(frame))
        )
        both = austria.merge(states, on=key, suffixes=("", "_in_states"))
        differing = both[both["persons"] != both["persons_in_states"]]
        for row in differing.head(3).to_dict("records"):
            yield Problem(
                collection.files(name, {"year": row["year"], "state_code": AUSTRIA}),
                f"{sheet}, {describe({column: row[column] for column in key})}",
                f"Austria has {row['persons']:,}, but the nine states sum to {row['persons_in_states']:,}",
            )


def _with_common_open_class(name: str, frame: pd.DataFrame) -> pd.DataFrame:
    if name not in ("workbook_deaths", "workbook_population"):
        return frame
    own_top = frame.groupby(["year", "state_code", "sex"])["age_from"].transform("max")
    return frame.assign(age_from=frame["age_from"].clip(upper=own_top.groupby(frame["year"]).transform("min")))
