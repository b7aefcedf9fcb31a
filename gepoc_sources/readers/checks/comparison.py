"""Compare the counts of two sources where they overlap."""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from gepoc_sources.readers.collection import Collection, describe
from gepoc_sources.readers.problems import Problem

RAW_FOLDER = "raw folder"


@dataclass(frozen=True)
class Side:
    table: str  # whose files are named in a problem
    counts: pd.DataFrame  # the key columns and `persons`
    years_earlier: int = 0  # how much earlier the table itself dates these counts


def state_of(municipality_codes: pd.Series) -> pd.Series:
    return municipality_codes // 10_000


def compare(collection: Collection, left: Side, right: Side, key: list[str], what: str) -> Iterator[Problem]:
    """Report the first cell that differs in each year of both sides. An absent cell is zero."""
    years = set(left.counts["year"].unique()) & set(right.counts["year"].unique())
    if not years:
        return
    here, there = (
        side.counts[side.counts["year"].isin(years)].groupby(key, observed=True)["persons"].sum()
        for side in (left, right)
    )
    both = pd.concat({"here": here, "there": there}, axis=1).fillna(0).astype("int64").sort_index()
    differing = both[both["here"] != both["there"]].reset_index()
    for _, rows in differing.groupby("year"):
        first = rows.iloc[0]
        cell = {column: first[column] for column in key}
        file, other_file = (
            collection.files(side.table, cell | {"year": cell["year"] - side.years_earlier}) for side in (left, right)
        )
        cause = (
            f"{first['here']:,} {what} here, but {first['there']:,} in {other_file} (cells that differ in "
            f"that year: {len(rows):,}); a file is truncated or altered, or they are of different editions"
        )
        yield Problem(file, describe(cell), cause)
