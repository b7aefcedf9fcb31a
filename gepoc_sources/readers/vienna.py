"""The codes and dates that the City of Vienna's files share."""

import re

import pandas as pd

from gepoc_sources.readers import ogd
from python_udfs.project import MAX_AGE

PROJECTION, REGISTER = "vienna_population", "vienna_register"
STATE_CODE = 9
# The register's, by their number: the first and the last age.
AGE_GROUPS = {1: (0, 14), 2: (15, 64), 3: (65, MAX_AGE)}
# In the register, this number holds a district's few people without a registration district.
UNPLACED = 99

_FIRST_OF_JANUARY = re.compile(r"(\d{4})(?:-?01-?01)?|0?1[./]0?1[./](\d{4})")


def first_of_january(cell: str) -> int:
    match = _FIRST_OF_JANUARY.fullmatch(ogd.as_typed(cell))
    if not match:
        raise ValueError(f"{cell[:40]!r} is not 1 January of a year, such as 20140101")
    return ogd.checked_year(int(match[1] or match[2]))


def registration_district(cell: str) -> int:
    """91304 becomes 9130104: as published, it collides with the municipality codes."""
    cell = ogd.as_typed(cell)
    if not re.fullmatch(r"9(0[1-9]|1\d|2[0-3])\d\d", cell):
        raise ValueError(f"unknown registration district {cell[:40]!r}")
    return int(f"{cell[:3]}01{cell[3:]}")


def published_code(code: int) -> int:
    return code // 10_000 * 100 + code % 100


def is_placed(codes: pd.Series) -> pd.Series:
    return codes % 100 != UNPLACED
