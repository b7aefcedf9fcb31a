"""An open data file with one column of values for each variant of a forecast."""

from collections.abc import Callable, Collection
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from gepoc_sources.readers import ogd, text
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.counts import parse_count
from gepoc_sources.readers.delimited import DelimitedFile
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.forecasts import scenarios
from gepoc_sources.readers.problems import WHOLE_FILE, listing, refusal

STATE = "C-B00-0"
IGNORED = -3
_UNPLACED = 'a code is "not classifiable", but has a value'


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
        self._has_last_line_end = text.to_utf8(document.read()).endswith((b"\n", b"\r"))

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
        rows = self._cells(name, parse, key_columns)
        is_placed = _is_placed(rows[list(key_columns)])
        for line in rows.index[~is_placed][:1]:
            self.report(line, _UNPLACED)
        self.raise_problems()
        return rows

    def counts(self, **key_columns: Any) -> pd.DataFrame:
        """Like `values`, under `persons`. A cell that is no count has a `fault`, as its year may not be needed."""
        causes: dict[int, str] = {}

        def parse(cell: str) -> int:
            if cell.isdecimal() and len(cell) < 8:  # a shortcut for the half million plain cells of a table
                return int(cell)
            try:
                return parse_count(cell)
            except ValueError as error:
                causes[-len(causes) - 1] = str(error)
                return -len(causes)

        rows = self._cells("persons", parse, key_columns).astype({"persons": int})
        fault = rows["persons"].map(causes).astype(object).where(_is_placed(rows[list(key_columns)]), _UNPLACED)
        if not self._has_last_line_end:
            self._refuse_cut_count(rows[rows["persons"] >= 0], list(key_columns))
        return rows.assign(fault=fault)

    def _refuse_cut_count(self, rows: pd.DataFrame, key: list[str]) -> None:
        """A count that has lost a digit is a tenth of the year before's. Small counts vary as much by chance."""
        for last in rows[rows.index == self.lines[-1]].tail(1).to_dict("records"):
            series = [column for column in (*key, "scenario") if column != "year"]
            before = rows[(rows[series] == pd.Series(last)[series]).all(axis=1) & (rows["year"] == last["year"] - 1)]
            if (before["persons"] > 5 * last["persons"] + 20).any():
                self.report(self.lines[-1], f"the file ends within the count {last['persons']}; it is truncated")
        self.raise_problems()

    def _cells(self, name: str, parse: Callable[[str], float], key_columns: dict[str, Any]) -> pd.DataFrame:
        def parse_cell(cell: str) -> float:
            return np.nan if cell in ("", ":", ".") else 0 if cell == "-" else parse(cell)

        by_scenario = {scenario: self.numbers(column, parse_cell) for column, scenario in self._scenarios.items()}
        keys = self.frame(**key_columns)
        is_placed = _is_placed(keys)
        self.report_duplicates(keys[is_placed], list(key_columns))
        self.raise_problems()
        parts = [
            keys.assign(scenario=scenario, **{name: values})[~np.isnan(values) & (is_placed | (values > 0))]
            for scenario, values in by_scenario.items()
        ]
        if all(part.empty for part in parts):
            raise refusal(self.name, WHOLE_FILE, "no variant has a value")
        return pd.concat(parts)


def _is_placed(keys: pd.DataFrame) -> NDArray[np.bool_]:
    return (keys != ogd.NOT_CLASSIFIABLE).all(axis=1).to_numpy()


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
