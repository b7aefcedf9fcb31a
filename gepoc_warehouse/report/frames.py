"""Iterate over frames. Pandas' stubs give every cell a union of all scalar types, which no caller can use."""

from typing import Any

import pandas as pd


def groups(frame: pd.DataFrame, column: str) -> list[tuple[Any, pd.DataFrame]]:
    return [(key, rows) for key, rows in frame.groupby(column)]


def records(frame: pd.DataFrame) -> list[Any]:
    return list(frame.itertuples(index=False))
