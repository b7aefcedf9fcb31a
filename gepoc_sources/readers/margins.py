"""One year's internal moves by two of origin, destination and age, from whichever source."""

from dataclasses import dataclass

import numpy as np
import pandas as pd


@dataclass(frozen=True)
class Margin:
    year: int
    files: str
    cells: pd.DataFrame  # persons by two of origin, destination and age_from (with age_to), and perhaps by sex


def at_common_resolution(left: pd.DataFrame, right: pd.DataFrame, key: list[str]) -> pd.DataFrame:
    """The persons `here` and `there` by those key columns that both have, in age classes that both can give."""
    key = [column for column in key if column in left and column in right]
    if "age_from" in key:
        starts = np.intersect1d(left["age_from"], right["age_from"])
        left, right = (
            side.assign(age_from=starts[np.searchsorted(starts, side["age_from"], side="right") - 1])
            for side in (left, right)
        )
    sums = {
        name: side.groupby(key, observed=True)["persons"].sum() for name, side in (("here", left), ("there", right))
    }
    return pd.concat(sums, axis=1).fillna(0).astype("int64").reset_index()
