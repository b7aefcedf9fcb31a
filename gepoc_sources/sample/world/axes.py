"""The years, sexes and ages along which the world's arrays run."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from python_udfs.project import MAX_AGE

Counts = NDArray[np.int64]
Floats = NDArray[np.float64]

FIRST_YEAR = 1961
FIRST_MOVE_RECORD_YEAR = 1996
FIRST_REGISTER_YEAR = 2002
CENSUS_YEAR = 2025
EVENT_YEARS = range(FIRST_YEAR, CENSUS_YEAR)

MALE, FEMALE = 0, 1
AGES = np.arange(MAX_AGE + 1)  # the last age is open
FERTILE_AGES = range(15, 50)

AUSTRIAN, OTHER_EU, THIRD_COUNTRY = 0, 1, 2


def sum_age_groups(counts: NDArray[Any], first_ages: tuple[int, ...]) -> NDArray[Any]:
    """Sum the last axis into groups, of which the last is open."""
    return np.add.reduceat(counts, first_ages, axis=-1)
