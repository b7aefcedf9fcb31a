"""One export's cells. A file with one value per row is a cross table with a single column, "Anzahl"."""

import re
from functools import cache

import numpy as np
import pandas as pd

from gepoc_sources.readers import text
from gepoc_sources.readers.counts import parse_count
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.forecasts.codes import TOTAL
from gepoc_sources.readers.labels import plain_words
from gepoc_sources.readers.problems import WHOLE_FILE, listing, refusal
from gepoc_sources.readers.split_numbers import ambiguity, may_be_one_number
from gepoc_sources.readers.statcube.dimensions import MEASURE, MEASURE_WORDS, code, dimension_named

_COUNT, _NOTES = ("anzahl", "count", "number"), ("anmerkungen", "annotations", "notes")
_DEFAULT_MEASURE = ("standardfakt", "default summation", "default fact")
_CLOSING = ("symbol", "(c) copyright")
_ADVICE = "export it by year, origin, destination, age and sex only"
Codes = dict[str, int]


def read_cells(document: Document) -> pd.DataFrame:
    """A column of codes for each dimension, and `persons`, indexed by line."""
    rows = []
    for line, cells in text.ragged_rows(document):
        if _closes(cells):
            break
        rows.append((line, cells))
    else:
        raise refusal(document.name, WHOLE_FILE, "the closing notes are missing, so the file is truncated")
    table = _Table(has_commas=text.likely_delimiter(document) == ",")
    for line, cells in rows:
        try:
            table.read(line, cells)
        except ValueError as error:
            raise refusal(document.name, f"line {line}", str(error)) from error
    if not table.blocks or not all(block.lines for block in table.blocks):
        raise refusal(document.name, WHOLE_FILE, "a table has no data; the file may be truncated")
    frames = [block.columns() for block in table.blocks]
    cells_by_line = {name: np.concatenate([frame[name] for frame in frames]) for name in frames[0]}
    return pd.DataFrame(cells_by_line).set_index("line")


def _closes(cells: list[str]) -> bool:
    return next(filter(None, cells)).lower().startswith(_CLOSING) or "Symbol" in cells


@cache
def _count(cell: str) -> int:
    return 0 if cell in ("-", "\N{EN DASH}") else parse_count(cell)


class _Block:
    """The rows below one header."""

    def __init__(self, stub: dict[int, str], values: dict[int, Codes], width: int) -> None:
        self._stub, self._values, self._width = stub, values, width
        self._least_width = max([*stub, *values]) + 1
        self._before_notes = [column for column in values if column + 1 not in values and column + 1 not in stub]
        self.lines: list[int] = []
        self._labels: list[list[int]] = []
        self._counts: list[int] = []

    def read(self, line: int, cells: list[str]) -> None:
        if not self._least_width <= len(cells) <= self._width:
            raise ValueError(f"{len(cells)} fields do not fit the header, so the line is truncated or is not data")
        labels: list[int] = []
        is_repeating = bool(self._labels)  # a label that spans several rows is written in the first only
        for column, dimension in self._stub.items():
            is_repeating = is_repeating and not cells[column]
            if is_repeating:
                labels.append(self._labels[-1][len(labels)])
            elif not cells[column] and dimension != MEASURE and self._is_total(labels):
                labels.append(TOTAL)
            else:
                labels.append(code(dimension, cells[column]))
        self._counts += [_count(cells[column]) for column in self._values]
        self._labels.append(labels)
        self.lines.append(line)

    def refuse_split_counts(self, cells: list[str]) -> None:
        for column in self._before_notes:
            if column + 1 < len(cells) and may_be_one_number(cells[column], cells[column + 1]):
                raise ValueError(ambiguity(f"{cells[column]},{cells[column + 1]}"))

    def _is_total(self, labels: list[int]) -> bool:
        return any(label == TOTAL and name != MEASURE for label, name in zip(labels, self._stub.values(), strict=False))

    def columns(self) -> dict[str, np.ndarray]:
        headers = list(self._values.values())
        by_row = dict(zip(self._stub.values(), np.array(self._labels).T, strict=True)) | {"line": np.array(self.lines)}
        columns = {name: np.repeat(codes, len(headers)) for name, codes in by_row.items()}
        columns |= {name: np.tile([header[name] for header in headers], len(self.lines)) for name in headers[0]}
        columns.pop(MEASURE, None)
        return columns | {"persons": np.array(self._counts)}


class _Table:
    """Title lines, filters, then for each wafer its label, column headers, row header and rows."""

    def __init__(self, has_commas: bool) -> None:
        self._has_commas = has_commas
        self.blocks: list[_Block] = []
        self._previous_title = ""
        self._announced: list[list[str]] = []  # the dimensions of wafers (if any), rows and columns
        self._filters: Codes = {}
        self._wafer: Codes = {}
        self._column_headers: list[list[str]] = []
        self._open_block: _Block | None = None

    def read(self, line: int, cells: list[str]) -> None:
        if len(cells) > 1 and self._open_block and not any(map(dimension_named, set(cells))):
            if self._has_commas:
                self._open_block.refuse_split_counts(cells)
            self._open_block.read(line, cells)
            return
        # Whoever moves a column in a spreadsheet moves the title and the filters with it.
        filled = sorted(filter(None, cells), key=lambda cell: not dimension_named(cell))
        first, dimension = filled[0], dimension_named(filled[0])
        if not self._announced:
            self._read_title(filled)
        elif _is_row_header(filled):
            self._read_row_header(cells)
        elif len(filled) == 1:
            self._read_lone_label(first)
        elif self._is_announced(dimension) and first.lower() not in _DEFAULT_MEASURE:
            self._column_headers.append(cells)
            self._open_block = None
        else:
            self._read_filter(first, ", ".join(filled[1:]))

    def _is_announced(self, dimension: str | None) -> bool:
        return dimension == MEASURE or any(dimension in part for part in self._announced)

    def _read_title(self, cells: list[str]) -> None:
        name, _, value = cells[0].partition(":")
        if plain_words(name) in ("zaehlt", "counting"):
            code(MEASURE, value)
            parts = re.split("(?i) (?:nach|by) ", self._previous_title)
            self._announced = [[_known(name) for name in re.split("(?i) (?:und|and) ", part)] for part in parts]
        elif len(cells) > 2:
            raise ValueError("the title lines of the export are missing; keep the file as downloaded")
        elif len(cells) == 2 or (value and dimension_named(name)):
            self._read_filter(name, value or cells[1])
        else:
            self._previous_title = cells[0]

    def _read_filter(self, name: str, value: str) -> None:
        dimension = dimension_named(name)
        if self.blocks or dimension is None or dimension in self._filters:
            raise ValueError(f"cannot apply the filter or line {name[:60]!r}: {value[:60]!r}; {_ADVICE}")
        self._filters[dimension] = code(dimension, value.strip())

    def _read_lone_label(self, label: str) -> None:
        name, colon, value = label.partition(":")
        if colon and value:
            self._read_filter(name, value)
        elif plain_words(label) not in ("filter", "filters"):
            # A label before this one that headed no table would be a filter in a form that we do not know.
            is_unused = bool(self._wafer and not self._open_block)
            if len(self._announced[0]) > 1 or self._column_headers or is_unused:
                raise ValueError(f"cannot place the line {label[:60]!r}; use at most one dimension for the wafers")
            [dimension] = self._announced[0]
            self._wafer, self._open_block = {dimension: code(dimension, label)}, None

    def _read_row_header(self, cells: list[str]) -> None:
        stub = {column: dimension for column, cell in enumerate(cells) if (dimension := dimension_named(cell))}
        values: dict[int, Codes] = {column: {} for column, cell in enumerate(cells) if cell.lower() in _COUNT}
        if values and self._column_headers:
            name = next(filter(None, self._column_headers[0]))
            raise ValueError(f"{name[:60]!r} is given twice, as a filter and as a dimension; {_ADVICE}")
        values = _value_columns(self._column_headers, len(cells)) if self._column_headers else values
        if not values:
            raise ValueError("found no column of counts")
        named = [*stub.values(), *self._wafer, *self._filters, *next(iter(values.values()))]
        if twice := {name for name in named if named.count(name) > 1} - {MEASURE}:
            raise ValueError(f"the {listing(sorted(twice))} is given twice, as a filter or as a dimension; {_ADVICE}")
        if missing := {name for part in self._announced for name in part} - {*named, MEASURE}:
            raise ValueError(f"the title names the {listing(sorted(missing))}, but the table does not")
        values = {column: codes | self._wafer | self._filters for column, codes in values.items()}
        self._open_block = _Block(stub, values, width=max(map(len, [cells, *self._column_headers])))
        self.blocks.append(self._open_block)
        self._column_headers = []


def _is_row_header(cells: list[str]) -> bool:
    """Beside the column of counts, any other is taken for notes. The title must name every dimension."""
    named = [cell for cell in cells if dimension_named(cell)]
    return len(named) == len(cells) or (len(named) > 1 and any(cell.lower() in _COUNT for cell in cells))


def _known(name: str) -> str:
    dimension = MEASURE if MEASURE_WORDS.fullmatch(plain_words(name)) else dimension_named(name)
    if dimension is None:
        raise ValueError(f"the title above names the unknown dimension {name[:60]!r}; {_ADVICE}")
    return dimension


def _value_columns(headers: list[list[str]], start: int) -> dict[int, Codes]:
    """A header's label spans the blank cells to its right."""
    values: dict[int, Codes] = {
        column: {}
        for column, label in enumerate(headers[-1])
        if column >= start and label and not label.lower().endswith(_NOTES)
    }
    names = [_known(next(filter(None, header))) for header in headers]
    if len(set(names)) < len(names):
        raise ValueError(f"a dimension is given twice, as a filter or above the columns; {_ADVICE}")
    for dimension, header in zip(names, headers, strict=True):
        label = ""
        for column in range(start, len(headers[-1])):
            if column < len(header) and header[column] and not header[column].lower().endswith(_NOTES):
                label = header[column]
            if column in values:
                values[column][dimension] = code(dimension, label)
    return values
