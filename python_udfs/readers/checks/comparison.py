"""Compare the counts of two sources where they overlap."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import pandas as pd

from python_udfs.readers.collection import Collection, describe
from python_udfs.readers.problems import Problem

RAW_FOLDER = "raw folder"
SHOWN_DIFFERENCES = 3


@dataclass(frozen=True)
class Side:
    table: str  # whose files are named in a problem
    counts: pd.DataFrame  # the key columns and `persons`
    published_as: dict[str, int] = field(default_factory=dict)  # where the table's own key differs


def state_of(municipality_codes: pd.Series) -> pd.Series:
    return municipality_codes // 10_000


def compare(collection: Collection, left: Side, right: Side, key: list[str], what: str) -> Iterator[Problem]:
    """Report the first cells that differ in the years of both sides. An absent cell is zero."""
    years = set(left.counts["year"].unique()) & set(right.counts["year"].unique())
    if not years:
        return
    here, there = (
        side.counts[side.counts["year"].isin(years)].groupby(key, observed=True)["persons"].sum()
        for side in (left, right)
    )
    both = pd.concat({"here": here, "there": there}, axis=1).fillna(0).astype("int64").sort_index()
    differing = both[both["here"] != both["there"]].reset_index()
    for row in differing.head(SHOWN_DIFFERENCES).to_dict("records"):
        cell = {column: row[column] for column in key}
        files = [collection.files(side.table, cell | side.published_as) for side in (left, right)]
        cause = (
            f"{row['here']:,} {what} here, but {row['there']:,} in {files[1]} (cells that differ: "
            f"{len(differing):,}); a file is truncated or altered, or they are of different editions"
        )
        yield Problem(files[0], describe(cell), cause)
