"""Tell which of a forecast's numbered tables belong to one vintage."""

from collections.abc import Sequence
from functools import cached_property
from io import BytesIO
from pathlib import Path

import pandas as pd

from gepoc_sources.readers import ogd
from gepoc_sources.readers.forecasts.scenarios import variant_numbers
from gepoc_sources.readers.text import to_utf8
from gepoc_warehouse.fetch.data_sets import columns_of

MAIN_VARIANT = 1
AGE_GROUPINGS = 3  # single ages, five years and fifteen years
COMPARED_YEARS = 20  # the last ones, since vintages share their past

_STATE = "C-B00-0"


class Table:
    def __init__(self, number: int, file: Path) -> None:
        self.number, self._file = number, file
        columns = columns_of(file)
        self.age_column = next((name for name in columns if name.startswith("C-") and "ALT" in name), None)
        self.variant_columns = {variant: name for name, variant in variant_numbers(columns).items()}
        self.variants = set(self.variant_columns) or {MAIN_VARIANT}

    @cached_property
    def _rows(self) -> pd.DataFrame:
        """By year and state, without the rows of totals."""
        rows = pd.read_csv(BytesIO(to_utf8(self._file.read_bytes())), sep=";", decimal=",", na_values=":")
        keys = [ogd.YEAR, _STATE, ogd.SEX, self.age_column]
        codes = rows[keys].apply(lambda cells: cells.map({cell: ogd.code_of(str(cell)) for cell in cells.unique()}))
        is_part = codes[_STATE].between(1, 9) & codes[ogd.SEX].between(1, 2) & (codes[self.age_column] > 0)
        rows.index = pd.MultiIndex.from_frame(codes[[ogd.YEAR, _STATE]])
        return pd.DataFrame(rows[is_part.to_numpy()])

    def totals(self, variant: int) -> pd.DataFrame:
        groups = self._rows[self.variant_columns[variant]].astype(float).groupby(level=[ogd.YEAR, _STATE])
        return pd.DataFrame({"persons": groups.sum(), "cells": groups.count()})


def is_complete(vintage: Sequence[Table]) -> bool:
    groupings = {table.age_column for table in vintage if MAIN_VARIANT in table.variants}
    return None in groupings or len(groupings) >= AGE_GROUPINGS


def objection(table: Table, vintage: Sequence[Table]) -> str | None:
    """Why the table is not a sibling of those with higher numbers. Tables may also divide the variants among them."""
    comparable = [other for other in vintage if other.variants & table.variants]
    for other in comparable:
        if other.age_column == table.age_column:
            return f"{other.number} is a newer table of its kind"
    if not comparable:
        return None
    other = comparable[-1]
    try:
        return None if _figures_agree(table, other) else f"its figures are not those of {other.number}"
    except (KeyError, ValueError):
        # A neighbour is kept, so that the readers can say what is wrong with it.
        shares_a_column = set(table.variant_columns.values()) & set(other.variant_columns.values())
        is_likely = shares_a_column and table.number + 1 == vintage[-1].number
        return None if is_likely else f"its figures cannot be compared with those of {other.number}"


def _figures_agree(table: Table, other: Table) -> bool:
    variant = min(table.variants & other.variants)
    ours, theirs = table.totals(variant).align(other.totals(variant), join="inner", axis=0)
    if ours.empty:
        raise ValueError("no year in common")
    years = ours.index.get_level_values(ogd.YEAR)
    rounding = (ours["cells"] + theirs["cells"]) / 2
    agrees = (ours["persons"] - theirs["persons"]).abs() <= rounding
    # Another vintage differs nearly everywhere. A few differences are a fault, which the readers report.
    return bool(agrees[years > years.max() - COMPARED_YEARS].mean() > 0.5)
