"""Large delimited files: parsed by Arrow, and decoded once per distinct value."""

from array import array
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray
from pyarrow import csv as arrow_csv

from gepoc_sources.readers import text
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.problems import MAX_PROBLEMS_PER_FILE, WHOLE_FILE, Problem, RawDataError, refusal
from gepoc_sources.readers.records import BLANK, MOST_EMPTY_CELLS, records
from gepoc_sources.readers.split_numbers import ambiguity, holds_notes, is_number, split_number

MAX_RAGGED_LINES = 1000
_PUBLISHERS_PREFIXES = ("C-", "F-")  # of the columns of open data, which are never notes


class DelimitedFile:
    """The named columns of a text file. Problems gather until `raise_problems`."""

    def __init__(self, document: Document, columns: Collection[str], header: text.Header | None = None) -> None:
        self.name = document.name
        self._problems: list[Problem] = []
        header = header or text.find_header(document, columns)
        if header is None:
            raise refusal(self.name, WHOLE_FILE, f"no line names the columns {', '.join(columns)}")
        for column in columns:
            if header.columns.count(column) > 1:
                raise refusal(self.name, f"line {header.line}", f"the column {column} occurs twice")

        body = text.body(document.read(), header)
        header = text.fitted_to_rows(header, body)
        if len(header.columns) - header.named_width > MOST_EMPTY_CELLS:
            body, header = _without_spare_columns(body, header)
        table, lines = self._parse(body, header)
        self._refuse_overflow(table, lines, header)
        self._distinct: dict[str, list[str]] = {}
        indices = {}
        is_filled = np.zeros(len(lines), dtype=bool)
        for column in columns:
            encoded = table.column(header.columns.index(column)).combine_chunks()
            self._distinct[column] = _distinct_cells(encoded)
            indices[column] = encoded.indices.to_numpy()
            is_filled |= np.array([bool(value) for value in self._distinct[column]], bool)[indices[column]]
        self._indices, self.lines = indices, lines
        if not is_filled.all():
            self.keep(is_filled)
        if not len(self.lines):
            self.report(header.line, "no data follows the header; the file is truncated")
            self.raise_problems()
        if header.delimiter == ",":
            self._refuse_split_numbers(table, is_filled, body, header)

    def _parse(self, body: bytes, header: text.Header) -> tuple[pa.Table, NDArray[np.int64]]:
        """The table, and the line of each row. Nearly every file has one row on each line."""
        if len(body.translate(None, BLANK)) > len(body) / 4:
            with suppress(pa.ArrowInvalid):
                table = _read_csv(body, header)
                if table.num_rows == body.count(b"\n") + (not body.endswith(b"\n")):
                    return table, np.arange(table.num_rows) + header.line + 1
        return self._parse_untidy(body, header)

    def _parse_untidy(self, body: bytes, header: text.Header) -> tuple[pa.Table, NDArray[np.int64]]:
        lines, filled, skipped = array("q"), bytearray(), []
        for record in records(self.name, body, header.delimiter, header.line):
            lines.append(record.line)
            filled += f"{record.text}\n".encode()

        def skip_ragged(row: Any) -> str:
            skipped.append(row.number - 1)
            self.report(
                lines[row.number - 1],
                f"{row.actual_columns} fields where the header has {row.expected_columns}, "
                f"so the line is truncated or is not data: {row.text[:70]!r}",
            )
            return "skip" if len(self._problems) < MAX_RAGGED_LINES else "error"

        try:
            table = _read_csv(bytes(filled), header, skip_ragged)
        except pa.ArrowInvalid as error:
            self.raise_problems()
            raise refusal(self.name, WHOLE_FILE, f"is not delimited text: {error}") from error
        return table.slice(0, len(lines)), np.delete(np.array(lines, np.int64), skipped)

    def _refuse_overflow(self, table: pa.Table, lines: NDArray[np.int64], header: text.Header) -> None:
        """In a file of commas, an unquoted 1,234 would otherwise be read as 1."""
        for position in range(header.named_width, len(header.columns)):
            for line in lines[_rows_where(table.column(position), bool)][:1]:
                self.report(line, f"field {position + 1} has a value, but the header names {header.named_width} fields")

    def _refuse_split_numbers(
        self, table: pa.Table, is_filled: NDArray[np.bool_], body: bytes, header: text.Header
    ) -> None:
        first = min(map(header.columns.index, self._distinct))
        for position, name in enumerate(header.columns[first : header.named_width], start=first):
            if name in self._distinct or name.startswith(_PUBLISHERS_PREFIXES):
                continue
            has_number = _rows_where(table.column(position), is_number)[is_filled]
            if has_number.any() and holds_notes(name, has_number):
                suspects = set(self.lines[has_number].tolist())
                for record in records(self.name, body, header.delimiter, header.line):
                    if record.line in suspects and (number := split_number(record.text, position)):
                        self.report(record.line, ambiguity(number))
                        return

    def decode(self, column: str, parse: Callable[[str], int]) -> NDArray[np.int32]:
        """Parse a column. A ValueError becomes a problem at the first line with that value."""
        return self._parsed(column, parse, np.int32)

    def numbers(self, column: str, parse: Callable[[str], float]) -> NDArray[np.float64]:
        """Like `decode`, for fractions and missing values."""
        return self._parsed(column, parse, np.float64)

    def keep(self, is_kept: NDArray[np.bool_]) -> None:
        """Forget the other rows, and with them whatever they hold that would not parse."""
        self._indices = {column: index[is_kept] for column, index in self._indices.items()}
        self.lines = self.lines[is_kept]

    def _parsed(self, column: str, parse: Callable[[str], float], dtype: type[np.number[Any]]) -> NDArray[Any]:
        index = self._indices[column]
        decoded = np.zeros(len(self._distinct[column]), dtype=dtype)
        causes = {}
        for position, value in enumerate(self._distinct[column]):
            try:
                decoded[position] = parse(value)
            except ValueError as error:
                causes[position] = str(error)
        if causes:
            bad_rows = np.flatnonzero(np.isin(index, list(causes)))
            found = np.unique(index[bad_rows], return_index=True, return_counts=True)
            for position, first, count in zip(*found, strict=True):
                others = f" (and on {count - 1:,} more lines)" if count > 1 else ""
                self.report(self.lines[bad_rows[first]], f"column {column}: {causes[position]}{others}")
        return np.asarray(decoded.take(index))

    def labels(self, column: str) -> pd.Categorical:
        """A column of codes that need no decoding, in upper case."""
        codes, labels = pd.factorize(pd.Index([value.upper() for value in self._distinct[column]]))
        return pd.Categorical.from_codes(codes[self._indices[column]], labels).remove_unused_categories()

    def frame(self, **columns: Any) -> pd.DataFrame:
        """Decoded columns, indexed by line number. Stops here if a value could not be decoded."""
        self.raise_problems()
        return pd.DataFrame(columns, index=self.lines, copy=False)

    def report_duplicates(self, frame: pd.DataFrame, key: list[str]) -> None:
        if not _may_repeat(frame[key]):
            return
        repeats = frame.loc[frame.duplicated(key), key]
        for line in repeats.index[: MAX_PROBLEMS_PER_FILE // 2]:
            values = repeats.loc[line]
            first = frame.index[(frame[key] == values).all(axis=1)][0]
            described = ", ".join(f"{column} {value}" for column, value in values.items())
            total = f" ({len(repeats):,} duplicates in all)" if len(repeats) > 1 else ""
            self.report(line, f"duplicate of the key on line {first}: {described}{total}")

    def report(self, line: int, cause: str) -> None:
        self._problems.append(Problem(self.name, f"line {line}", cause))

    def raise_problems(self) -> None:
        if self._problems:
            raise RawDataError(self._problems)


def _distinct_cells(encoded: pa.DictionaryArray) -> list[str]:
    return [text.clean(value) for value in encoded.dictionary.to_pylist()]


def _rows_where(column: pa.ChunkedArray, holds: Callable[[str], bool]) -> NDArray[np.bool_]:
    encoded = column.combine_chunks()
    return np.asarray(np.array(list(map(holds, _distinct_cells(encoded))), bool)[encoded.indices.to_numpy()])


def _without_spare_columns(body: bytes, header: text.Header) -> tuple[bytes, text.Header]:
    """Arrow would build each of a spreadsheet's 16,384 columns. A row with a value in one of them stays too long."""
    spare = header.delimiter.encode() * (len(header.columns) - header.named_width)
    narrow = body.removesuffix(spare).replace(spare + b"\n", b"\n")
    return narrow, replace(header, columns=header.columns[: header.named_width])


def _may_repeat(keys: pd.DataFrame) -> bool:
    """Equal rows get equal numbers, and sorting those takes a fraction of the time of finding the rows."""
    numbers = np.zeros(len(keys), np.int64)
    for _, column in keys.items():
        numbers *= 1_000_003
        numbers += column.to_numpy() if column.dtype == np.int32 else column.factorize()[0]
    numbers.sort()
    return bool((numbers[1:] == numbers[:-1]).any())


def _read_csv(body: bytes, header: text.Header, on_ragged: Callable[[Any], str] | None = None) -> pa.Table:
    """On all cores, unless ragged lines are to be reported: Arrow knows their numbers only when it reads on one."""
    names = [str(position) for position in range(len(header.columns))]
    in_blocks = on_ragged is None
    return arrow_csv.read_csv(
        pa.BufferReader(body or b"\n"),
        arrow_csv.ReadOptions(column_names=names, use_threads=in_blocks, block_size=1 << (21 if in_blocks else 26)),
        arrow_csv.ParseOptions(
            delimiter=header.delimiter,
            newlines_in_values=True,
            ignore_empty_lines=False,
            invalid_row_handler=on_ragged,
        ),
        arrow_csv.ConvertOptions(column_types=dict.fromkeys(names, pa.dictionary(pa.int32(), pa.string()))),
    )
