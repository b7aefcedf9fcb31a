"""Which years of a forecast a build needs. A fault in one of those is refused, and any other faulty year is dropped."""

from collections.abc import Collection as Years
from collections.abc import Mapping
from typing import Any

import pandas as pd

from gepoc_sources.readers.collection import describe
from gepoc_sources.readers.problems import WHOLE_FILE, RawDataError, refusal

# A later year may be a projection in an outdated vintage, and then owes the workbooks nothing.
LAST_SURELY_OBSERVED_YEAR = 2010


def needed_years(file: str, rows: pd.DataFrame, observed: Years[int]) -> list[int]:
    """The years up to the file's last that follow the first observed year and are not observed themselves."""
    observed = observed or [LAST_SURELY_OBSERVED_YEAR]
    first, last = rows["year"].min(), rows["year"].max()
    if last <= max(observed):
        raise refusal(file, WHOLE_FILE, f"ends in {last}, which is observed already; the file may be truncated")
    runs_backwards = rows["year"].iloc[rows.index.argmin()] > rows["year"].iloc[rows.index.argmax()]
    if runs_backwards and first > max(observed) + 1:
        raise no_value(file, {"year": first - 1})
    return [year for year in range(min(observed), last + 1) if year not in observed]


def no_value(file: str, key: Mapping[Any, Any]) -> RawDataError:
    return refusal(file, describe(key), "no value; the file may be truncated")


def refuse_faults(file: str, rows: pd.DataFrame) -> None:
    """`rows` are from VariantFile.counts."""
    faults = rows["fault"].dropna().sort_index()
    if len(faults):
        others = f" (faulty cells in all: {len(faults):,})" if len(faults) > 1 else ""
        raise refusal(file, f"line {faults.index[0]}", f"{faults.iloc[0]}{others}")


def require_same_years(tables: Mapping[str, pd.DataFrame], needed: Years[int]) -> None:
    """Files of one vintage end together, and those that share a variant have it in the same needed years."""
    ends = {file: rows["year"].max() for file, rows in tables.items()}
    starts = {file: rows[rows["year"].isin(needed)].groupby("scenario")["year"].min() for file, rows in tables.items()}
    for file in tables:
        for other in tables:
            if ends[file] < ends[other]:
                cause = f"ends in {ends[file]}, but {other} in {ends[other]}; the file may be truncated"
                raise refusal(file, WHOLE_FILE, cause)
            for scenario, year in starts[other].items():
                if starts[file].get(scenario, year) > year:
                    cause = f"no value, though {other} has one; the file may be truncated"
                    raise refusal(file, f"scenario {scenario}, year {year}", cause)
