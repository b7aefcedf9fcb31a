"""The layout that Statistics Austria's tables by "Gebietseinheiten" share: all levels stacked in one sheet."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from gepoc_sources.readers import ogd, text
from gepoc_sources.readers.area_subtotals import Row, larger_area, subtotals
from gepoc_sources.readers.counts import parse_count, parse_number
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError, listing, refusal
from gepoc_sources.readers.sheets import column_letters, year_in

_HEADER = re.compile(r'(^|[;,\t|])[ \xa0"]*gebietseinheit\b', re.IGNORECASE | re.MULTILINE)
# A footnote's digit may stick to the year.
_FIRST_OF_JANUARY = re.compile(r"(?<!\d)0?1[./-] ?0?1[./-] ?(?:((?:19|20)\d\d)\d?|(\d\d))(?!\d)")
_FIRST_SHORT_YEAR = 1961  # so 81 is 1981, and 25 is 2025
_DASHES = ("-", "\N{EN DASH}", "\N{EM DASH}")
_NO_FIGURE = (*_DASHES, "", ".", "..", "...", "\N{HORIZONTAL ELLIPSIS}", ":", "0")
_VIENNAS_DISTRICTS = range(901, 924)


def year_of(label: str) -> int | None:
    """The year whose 1 January a column's label names."""
    if match := _FIRST_OF_JANUARY.search(label):
        return int(match[1]) if match[1] else _FIRST_SHORT_YEAR + (int(match[2]) - _FIRST_SHORT_YEAR) % 100
    return year_in(ogd.as_typed(label))


def years_in(title: str) -> list[int]:
    """Of every 1 January that a title names."""
    return [year for match in _FIRST_OF_JANUARY.finditer(title) if (year := year_of(match[0]))]


@dataclass(frozen=True)
class AreaTable:
    file: str
    title: str
    labels: dict[int, str]  # of each column, from all lines of the header
    country: tuple[int, list[str]]
    areas: list[tuple[int, list[str]]]

    @classmethod
    def find(cls, document: Document) -> "AreaTable | None":
        if not _HEADER.search("\n".join(text.head_lines(document))):
            return None
        rows = list(text.ragged_rows(document))
        start = next((at for at, (_, cells) in enumerate(rows) if cells[0].lower().startswith("gebietseinheit")), 0)
        end = next((at for at, (_, cells) in enumerate(rows) if cells[0].upper() == "AT"), 0)
        if end <= start:
            return None
        labels: dict[int, str] = {}
        for _, cells in rows[start:end]:
            for column, cell in enumerate(cells[2:], start=2):
                labels[column] = f"{labels.get(column, '')} {cell}".strip()
        title = " ".join(cell for _, cells in rows[:start] for cell in cells)
        return cls(document.name, title, labels, rows[end], rows[end + 1 :])

    def is_empty(self, column: int) -> bool:
        """As for a year that is not published yet."""
        rows = (self.country, *self.areas)
        return all(cell in _NO_FIGURE for _, cells in rows for cell in cells[column : column + 1])

    def counts(self, columns: Mapping[str, int]) -> pd.DataFrame:
        """By municipality. Each column must sum to the rows of the larger areas."""
        table = self.unsummed_counts(columns)
        for key, column in columns.items():
            if (found := table[key].sum()) != (total := self._count(*self.country, column)):
                cause = (
                    f"the municipalities sum to {found:,} in column {column_letters(column)}, but Austria has {total:,}"
                )
                raise refusal(self.file, WHOLE_FILE, f"{cause}; the file is truncated or altered")
        by_code = dict(zip(table.index.tolist(), table.to_numpy().tolist(), strict=True))
        if problems := list(self._wrong_subtotals(by_code, list(columns.values()))):
            raise RawDataError(problems)
        return table

    def unsummed_counts(self, columns: Mapping[str, int]) -> pd.DataFrame:
        """By municipality, for columns that a larger area counts in its own way."""
        by_code = {
            code: [self._count(line, cells, column) for column in columns.values()]
            for code, (line, cells) in self._municipalities.items()
        }
        return pd.DataFrame.from_dict(by_code, orient="index", columns=list(columns)).rename_axis("municipality_code")

    def of_larger_areas(self, columns: Mapping[str, int]) -> pd.DataFrame:
        """By district and state, as far as their rows are filled in."""
        by_code = {
            code: [self._count(line, cells, column) for column in columns.values()]
            for line, cells in self.areas
            if (code := larger_area(cells[0])) and all(self._plain(cells, column) for column in columns.values())
        }
        return pd.DataFrame.from_dict(by_code, orient="index", columns=list(columns)).rename_axis("region_code")

    def figure(self, cells: list[str], column: int) -> float | None:
        """It may be negative."""
        try:
            return parse_number(self._plain(cells, column))
        except ValueError:
            return None

    def _wrong_subtotals(self, by_code: dict[int, list[int]], columns: list[int]) -> Iterator[Problem]:
        for rows, codes in subtotals(self.areas, by_code):
            for position, column in enumerate(columns):
                # Whoever adds a year may fill in only the municipalities and Austria.
                if not all(self._plain(cells, column) for _, cells in rows):
                    continue
                total = sum(self._count(line, cells, column) for line, cells in rows)
                if (found := sum(by_code[code][position] for code in codes)) != total:
                    area = " with ".join(" ".join(cells[:2]) for _, cells in rows)
                    cause = (
                        f"{area} has {total:,}, but its municipalities ({listing(codes, limit=3)}) sum to {found:,}; "
                        "rows may be swapped or shifted"
                    )
                    yield Problem(self.file, f"line {rows[0][0]}, column {column_letters(column)}", cause)
                    break

    @cached_property
    def _municipalities(self) -> dict[int, Row]:
        """Vienna is its districts, or one row if the table does not divide it."""
        rows: dict[int, Row] = {}
        for line, cells in self.areas:
            if (code := self._municipality(line, cells[0])) and rows.setdefault(code, (line, cells))[0] != line:
                raise refusal(self.file, f"line {line}", f"{cells[0]} occurs twice")
        if max(rows, default=0) > ogd.UNDIVIDED_VIENNA:
            rows.pop(ogd.UNDIVIDED_VIENNA, None)
        return rows

    def _municipality(self, line: int, cell: str) -> int | None:
        try:
            code = ogd.as_typed(cell)
            if code.isdecimal() and int(code) in _VIENNAS_DISTRICTS:
                return int(code) * 100 + 1
            return ogd.municipality(code) if code.isdecimal() and len(code) == 5 else None
        except ValueError as error:
            raise refusal(self.file, f"line {line}", str(error)) from None

    @cached_property
    def _thousands_marks(self) -> set[str]:
        """Austria's millions show which mark separates thousands, so that 11.644 is not ambiguous."""
        return set(re.findall(r"(?<!\S)\d{1,3}([.,])\d{3}\1\d{3}(?!\S)", " ".join(self.country[1])))

    def _plain(self, cells: list[str], column: int) -> str:
        cell = cells[column] if column < len(cells) else ""
        for mark in self._thousands_marks.intersection(cell):
            cell = re.sub(rf"(?<=\d)[{mark}](?=\d{{3}}(?!\d))", "", cell)
        return "0" if cell in _DASHES else cell

    def _count(self, line: int, cells: list[str], column: int) -> int:
        try:
            return parse_count(self._plain(cells, column))
        except ValueError as error:
            raise refusal(self.file, f"line {line}, column {column_letters(column)}", str(error)) from None
