"""Checks for files that must hold every combination of their keys, and may hold totals as well."""

from collections.abc import Iterable, Mapping
from math import prod
from typing import Any

import pandas as pd

from gepoc_sources.readers.collection import describe
from gepoc_sources.readers.problems import refusal


def require_grid(file: str, rows: pd.DataFrame, axes: Mapping[str, Iterable[Any]], **series: Any) -> None:
    """`rows` has no duplicates and nothing off the axes. `series` only names the rows in a refusal."""
    values = [list(axis) for axis in axes.values()]
    if len(rows) < prod(map(len, values)):
        grid = pd.MultiIndex.from_product(values, names=list(axes))
        missing = grid[~grid.isin(pd.MultiIndex.from_frame(rows[list(axes)]))]
        place = describe(series | dict(zip(axes, missing[0], strict=True)))
        raise refusal(file, place, f"no value (missing cells in all: {len(missing):,}); the file may be truncated")


def without_totals(
    file: str, rows: pd.DataFrame, key: list[str], totals: Mapping[str, int], is_rounded: bool = False
) -> pd.DataFrame:
    """Check and drop the rows with a total's code. A forecast rounds each part and the total on its own."""
    for column, code in totals.items():
        is_total = rows[column] == code
        if not is_total.any():
            continue
        others = [name for name in key if name != column]
        sums = rows[~is_total].groupby(others, observed=True)["persons"].agg(["sum", "size"])
        both = rows[is_total].join(sums, on=others, how="inner")
        wrong = both[(both["persons"] - both["sum"]).abs() > is_rounded * (both["size"] + 1) / 2]
        for row in wrong.head(1).to_dict("records"):
            cause = f"the total over {column.replace('_', ' ')} is {row['persons']:,.0f}, but its parts sum to "
            raise refusal(file, describe({name: row[name] for name in others}), f"{cause}{row['sum']:,.0f}")
        rows = rows[~is_total]
    return rows
