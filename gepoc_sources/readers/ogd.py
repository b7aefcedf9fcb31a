"""The coded cells of Statistics Austria's open data: `<PREFIX>-<code>`."""

import re
from collections.abc import Iterable
from functools import cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from gepoc_sources.readers.counts import parse_number
from gepoc_sources.readers.delimited import DelimitedFile
from python_udfs.project import MAX_AGE, read_seed

YEAR = "C-A10-0"
SEX = "C-C11-0"
MUNICIPALITY = "C-GRGEMAKT-0"
SINGLE_AGE = "C-GALTEJ112-0"

NOT_CLASSIFIABLE = -1
UNDIVIDED_VIENNA = 90001
FIVE_YEAR_PREFIX = "GALT5J100"
TOP_FIVE_YEAR_CODE = 21

_CODE = re.compile(r"(?:\w+-)*(\d{1,9})")


def as_typed(cell: str) -> str:
    """A bare code that a spreadsheet has saved as a decimal or with an exponent."""
    if re.fullmatch(r"[\d.,]+[eE]\+?\d+", cell):
        return f"{parse_number(cell):.15g}"
    return re.sub(r"(?<=\d)[.,]00?$", "", cell)


def code_of(cell: str) -> int:
    match = _CODE.fullmatch(as_typed(cell))
    if not match:
        raise ValueError(f"{cell[:40]!r} is not a code" if cell else "the code is missing")
    return int(match[1])


def checked_year(year: int) -> int:
    if not 1900 <= year <= 2200:
        raise ValueError(f"{year} is not a year")
    return year


def year(cell: str) -> int:
    return checked_year(code_of(cell))


def sex(cell: str) -> int:
    if code_of(cell) > 2:
        raise ValueError(f"unknown sex code {cell}")
    return code_of(cell) or NOT_CLASSIFIABLE


def sex_letters(codes: NDArray[np.int32]) -> "pd.Categorical[str]":
    return pd.Categorical.from_codes(np.maximum(codes - 1, -1), pd.Index(["m", "f"]))


def single_age(cell: str) -> int:
    """Code n is age n-1, but the open class borrows its code from the five-year classes."""
    code = code_of(cell)
    is_five_year = cell.upper().startswith(FIVE_YEAR_PREFIX)
    if code == 0:
        return NOT_CLASSIFIABLE
    if is_five_year and code == TOP_FIVE_YEAR_CODE:
        return MAX_AGE
    if is_five_year or code > MAX_AGE + 1:
        raise ValueError(f"unknown age code {cell}; expected single years up to 99, and 100 and over")
    return code - 1


def five_year_age(cell: str) -> int:
    """The first age of the class."""
    code = code_of(cell)
    if code > TOP_FIVE_YEAR_CODE or cell.upper().startswith("GALTEJ"):
        raise ValueError(f"unknown age code {cell}; expected five-year classes")
    return 5 * (code - 1) if code else NOT_CLASSIFIABLE


@cache
def _districts() -> frozenset[int]:
    return frozenset(read_seed("districts")["district_code"])


def municipality(cell: str) -> int:
    code = code_of(cell)
    if code == 0:
        return NOT_CLASSIFIABLE
    if code != UNDIVIDED_VIENNA and code // 100 not in _districts():
        raise ValueError(f"unknown municipality {code}: seeds/districts.csv has no district {code // 100}")
    return code


def without_unplaced(file: DelimitedFile, frame: pd.DataFrame, measures: Iterable[str]) -> pd.DataFrame:
    """Drop the rows that belong to no cell of ours, and report those that would take people with them."""
    unplaced = {}
    if "sex" in frame:
        unplaced['the sex is "not classifiable" (code 0)'] = frame["sex"].isna()
    if "age" in frame:
        unplaced['the age is "not classifiable" (code 0)'] = frame["age"] == NOT_CLASSIFIABLE
    if places := [column for column in ("municipality_code", "origin_code", "destination_code") if column in frame]:
        codes = frame[places]
        unplaced['the municipality is "not classifiable" (code 0)'] = (codes == NOT_CLASSIFIABLE).any(axis=1)
        unplaced[f"Vienna is undivided (code {UNDIVIDED_VIENNA})"] = (codes == UNDIVIDED_VIENNA).any(axis=1)
    for cause, is_unplaced in unplaced.items():
        persons = frame.loc[is_unplaced, list(measures)].sum(axis=1)
        if persons.any():
            file.report(persons[persons > 0].index[0], f"{cause} for {persons.sum():,} persons in all")
    placed = frame[~pd.DataFrame(unplaced).any(axis=1)]
    if placed.empty:
        file.report(frame.index[0], "no row has a usable region, sex and age; the file may be truncated")
    return placed
