"""The rows that all sheets are made of: a label in column A, then one cell per year."""

from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gepoc_sources.sample.world.axes import EVENT_YEARS, FEMALE, FIRST_YEAR, MALE
from gepoc_sources.sample.writers.ods import Cell

Row = list[Cell]

HEADER_YEARS = range(FIRST_YEAR, 2031)
NOT_AVAILABLE = "."
NOT_APPLICABLE = "-"
SEXES = {"Männer": MALE, "Frauen": FEMALE}


def series(label: str, values: NDArray[Any], since: int = FIRST_YEAR, before: str = NOT_AVAILABLE) -> Row:
    """`values` covers all event years, of which those before `since` are withheld."""
    withheld = since - FIRST_YEAR
    shown = values[withheld:]
    if shown.dtype.kind == "f":
        shown = np.where(np.isnan(shown), NOT_AVAILABLE, shown.round(4).astype(object))
    return [label, *[before] * withheld, *shown.tolist()]


def blanked(row: Row, mark: str) -> Row:
    """The row with a mark in place of every figure. A heading stays as it is."""
    return [row[0], *[mark] * len(EVENT_YEARS)] if len(row) > len(EVENT_YEARS) else row


def heading_in_column_b(text: str) -> Row:
    return ["", text]


def age_label(age: int) -> str:
    return "1 Jahr" if age == 1 else f"{age} Jahre"


def open_age_label(age: int) -> str:
    return f"{age} Jahre und älter"


def age_group_labels(first_ages: tuple[int, ...]) -> list[str]:
    closed = [f"{first}-{following - 1} Jahre" for first, following in pairwise(first_ages)]
    return [*closed, open_age_label(first_ages[-1])]
