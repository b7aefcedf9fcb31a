"""An open data file with one column of values for each variant of a forecast."""

from collections.abc import Callable, Collection
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from python_udfs.readers import ogd, text
from python_udfs.readers.code_lists import CodeLists
from python_udfs.readers.delimited import DelimitedFile
from python_udfs.readers.documents import Document
from python_udfs.readers.forecasts import scenarios
from python_udfs.readers.problems import WHOLE_FILE, listing, refusal

STATE = "C-B00-0"
IGNORED = -3


def header_columns(document: Document, columns: Collection[str]) -> list[str]:
    """All columns of a file that has these and a variant; otherwise none."""
    header = text.find_header(document, columns)
    return header.columns if header and scenarios.variant_numbers(header.columns) else []


class VariantFile(DelimitedFile):
    def __init__(self, document: Document, code_lists: CodeLists, key_columns: Collection[str]) -> None:
        self._code_lists = code_lists
        columns = header_columns(document, key_columns)
        self._scenarios = _scenarios(document.name, columns, code_lists)
        super().__init__(document, [*key_columns, *self._scenarios])

    def label_of(self, cell: str) -> str | None:
        return next(iter(self._code_lists.labels_of(cell, self.name)), None)

    def decode_labelled(self, column: str, parse: Callable[[str, str | None], int]) -> NDArray[np.int32]:
        def parse_cell(cell: str) -> int:
            labels = self._code_lists.labels_of(cell, self.name)
            meanings = {parse(cell, label) for label in labels} or {parse(cell, None)}
            if len(meanings) > 1:
                raise ValueError(f"code lists disagree on {cell} ({listing(labels)}); keep only this file's own")
            return meanings.pop()

        return self.decode(column, parse_cell)

    def values(self, name: str, parse: Callable[[str], float], **key_columns: Any) -> pd.DataFrame:
        """One row for each filled cell: the key, `scenario` and the value under `name`, indexed by line."""

        def parse_cell(cell: str) -> float:
            return np.nan if cell in ("", ":", ".") else 0 if cell == "-" else parse(cell)

        by_scenario = {scenario: self.numbers(column, parse_cell) for column, scenario in self._scenarios.items()}
        keys = self.frame(**key_columns)
        is_placed = (keys != ogd.NOT_CLASSIFIABLE).all(axis=1).to_numpy()
        self.report_duplicates(keys[is_placed], list(key_columns))
        for values in by_scenario.values():
            for line in self.lines[~is_placed & (values > 0)][:1]:
                self.report(line, 'a code is "not classifiable", but has a value')
        self.raise_problems()
        parts = [
            keys.assign(scenario=scenario, **{name: values})[is_placed & ~np.isnan(values)]
            for scenario, values in by_scenario.items()
        ]
        if all(part.empty for part in parts):
            raise refusal(self.name, WHOLE_FILE, "no variant has a value")
        return pd.concat(parts)


def without_leading_zeros(rows: pd.DataFrame, series: list[str], value: str) -> pd.DataFrame:
    """Years of nothing but zeros before a series starts are a way to write "missing"."""
    filled_years = rows["year"].where(rows[value] != 0)
    first_year = filled_years.groupby([rows[column] for column in series]).transform("min")
    return rows[~(rows["year"] < first_year)]


def years_until(rows: pd.DataFrame, last_year: int) -> range:
    return range(rows["year"].min(), last_year + 1)


def _scenarios(file: str, columns: list[str], code_lists: CodeLists) -> dict[str, str]:
    numbers = scenarios.variant_numbers(columns)
    first, *others = (scenarios.identify(numbers, labels) for labels in code_lists.headers_of(columns, file) or [{}])
    if any(other != first for other in others):
        raise refusal(file, "header", "the _HEADER.csv files disagree on its variants; keep only this file's own")
    if not first:
        cause = (
            f"none of {listing(numbers)} is a variant of seeds/forecast_scenarios.csv; its _HEADER.csv must name one"
        )
        raise refusal(file, "header", cause)
    for scenario in sorted(set(first.values())):
        if len(twins := [column for column in first if first[column] == scenario]) > 1:
            raise refusal(file, "header", f"the columns {listing(twins)} all seem to hold the variant {scenario}")
    return first
