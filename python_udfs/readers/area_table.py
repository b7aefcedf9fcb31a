"""The layout that Statistics Austria's tables by "Gebietseinheiten" share: all levels stacked in one sheet."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from python_udfs.readers import ogd, text
from python_udfs.readers.counts import parse_count
from python_udfs.readers.documents import Document
from python_udfs.readers.labels import plain_words
from python_udfs.readers.problems import WHOLE_FILE, refusal
from python_udfs.readers.sheets import column_letters, year_in

_HEADER = re.compile(r'(^|[;,\t|])[\s"]*gebietseinheit\b', re.IGNORECASE | re.MULTILINE)
_FIRST_OF_JANUARY = re.compile(r"(?<!\d)0?1[./-] ?0?1[./-] ?(\d{4}|\d\d)(?!\d)")
_VIENNAS_DISTRICTS = range(901, 924)


def year_of(label: str) -> int | None:
    """The year whose 1 January a column's label names."""
    if match := _FIRST_OF_JANUARY.search(label):
        return int(match[1]) % 2000 + 2000
    return year_in(ogd.as_typed(label))


@dataclass(frozen=True)
class AreaTable:
    file: str
    title: str  # in plain words
    labels: dict[int, str]  # of each column, from all lines of the header
    country: tuple[int, list[str]]
    areas: list[tuple[int, list[str]]]

    @classmethod
    def find(cls, document: Document) -> "AreaTable | None":
        if not _HEADER.search("\n".join(text.head_lines(document))):
            return None
        rows = text.ragged_rows(document)
        start = next((at for at, (_, cells) in enumerate(rows) if cells[0].lower().startswith("gebietseinheit")), 0)
        end = next((at for at, (_, cells) in enumerate(rows) if cells[0].upper() == "AT"), 0)
        if end <= start:
            return None
        labels: dict[int, str] = {}
        for _, cells in rows[start:end]:
            for column, cell in enumerate(cells[2:], start=2):
                labels[column] = f"{labels.get(column, '')} {cell}".strip()
        title = plain_words(" ".join(cell for _, cells in rows[:start] for cell in cells))
        return cls(document.name, title, labels, rows[end], rows[end + 1 :])

    def counts(self, columns: Mapping[str, int]) -> pd.DataFrame:
        """By municipality, with Vienna as its districts. Each column must sum to Austria's row."""
        # Austria's millions show which mark separates thousands, so that 11.644 is not ambiguous.
        marks = set(re.findall(r"(?<!\S)\d{1,3}([.,])\d{3}\1\d{3}(?!\S)", " ".join(self.country[1])))
        by_code = {}
        for line, cells in self.areas:
            if code := self._municipality(line, cells[0]):
                if code in by_code:
                    raise refusal(self.file, f"line {line}", f"{cells[0]} occurs twice")
                by_code[code] = [self._count(line, cells, column, marks) for column in columns.values()]
        table = pd.DataFrame.from_dict(by_code, orient="index", columns=list(columns))
        for key, column in columns.items():
            if (found := table[key].sum()) != (total := self._count(*self.country, column, marks)):
                cause = (
                    f"the municipalities sum to {found:,} in column {column_letters(column)}, but Austria has {total:,}"
                )
                raise refusal(self.file, WHOLE_FILE, f"{cause}; the file is truncated or altered")
        return table.rename_axis("municipality_code")

    def _municipality(self, line: int, cell: str) -> int | None:
        try:
            code = ogd.as_typed(cell)
            if code.isdecimal() and int(code) in _VIENNAS_DISTRICTS:
                return int(code) * 100 + 1
            is_municipality = code.isdecimal() and len(code) == 5 and int(code) != ogd.UNDIVIDED_VIENNA
            return ogd.municipality(code) if is_municipality else None
        except ValueError as error:
            raise refusal(self.file, f"line {line}", str(error)) from None

    def _count(self, line: int, cells: list[str], column: int, thousands_marks: set[str]) -> int:
        cell = cells[column] if column < len(cells) else ""
        for mark in thousands_marks:
            cell = re.sub(rf"(?<=\d)[{mark}](?=\d{{3}}(?!\d))", "", cell)
        try:
            return 0 if cell in ("-", "\N{EN DASH}") else parse_count(cell)
        except ValueError as error:
            raise refusal(self.file, f"line {line}, column {column_letters(column)}", str(error)) from None
