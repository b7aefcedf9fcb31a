"""Fit the seed `growth_by_age`: each age's part in a place's growth, relative to its residents."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection
from scipy.optimize import least_squares

from evidence.counts import FIVE_YEARS, austria_in_2025, built_states, in_classes
from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.small_areas import estimate_future
from python_udfs.project import MAX_AGE

_AGES = [0, 5, 12, 17, 25, 32, 42, 55, 70]
# Only the weights' proportions matter, so this age has a weight of 1.
_UNIT = _AGES.index(42)


def growth_by_age(built: DuckDBPyConnection, data: Path) -> pd.DataFrame:
    """The weights with which the municipalities' ages of 2020 come nearest to those of 2025."""
    latest, states = austria_in_2025(data), built_states(built)

    def misses(others: Floats) -> Floats:
        weights, found = np.interp(np.arange(MAX_AGE + 1), _AGES, np.insert(others, _UNIT, 1)), []
        for codes, state in states.values():
            *_, (_, cells, _) = estimate_future(
                replace(state, counted={2020: state.counted[2020]}, growth_by_age=weights)
            )
            counted = latest.of(codes).by_year[2025]
            found.append(((in_classes(cells, FIVE_YEARS) - counted) / np.sqrt(counted + 10)).ravel())
        return np.concatenate(found)

    fitted = least_squares(
        misses, np.ones(len(_AGES) - 1), bounds=(0.1, 5), loss="soft_l1", diff_step=0.01, xtol=0.01
    ).x
    return pd.DataFrame({"age": _AGES, "weight": np.insert(fitted, _UNIT, 1).round(1)})
