"""Worksheets with labels in column A and one column per year, searched by label and never by position."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import takewhile

from gepoc_sources.readers.counts import MAX_COUNT, as_count, cell_number
from gepoc_sources.readers.labels import FOOTNOTE_MARK, composed
from gepoc_sources.readers.problems import Problem, RawDataError, listing, refusal
from python_udfs.project import MAX_AGE

AgeClass = tuple[int, int]

_NO_VALUE = {"", ".", "-", "\N{EN DASH}", ":"}
# A year, perhaps as its 1 January, and perhaps marked as provisional or with a footnote.
_YEAR = re.compile(
    r"((?:19|20|21)\d\d)(?:\.0|-01-01(?: 00:00:00)?)? ?(?:[*†]+\)?|\d\)|[a-z]\)?|[(\[]\D*\d?[)\]]|vorl\D*)?"
)
_AGE_LABEL = re.compile(r"(\d+)(?: ?[-\N{EN DASH}] ?(\d+))? jahre?( und älter)?( und jünger)?( \(.*\))?")


@lru_cache(maxsize=4096, typed=True)  # all workbooks have the same labels
def normalised(cell: object) -> str:
    """A label in lower case, without footnote marks and stray spaces. The German sharp s becomes ss."""
    return " ".join(re.sub(FOOTNOTE_MARK, "", composed(cell)).casefold().split())


def is_blank(cell: object) -> bool:
    return isinstance(cell, str) and not cell.strip()


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def year_in(cell: object) -> int | None:
    match = _YEAR.fullmatch(normalised(cell))
    return int(match[1]) if match else None


@dataclass(frozen=True)
class Row:
    number: int
    cells: Sequence[object]
    label: str
    is_heading: bool  # its label stands in column B

    @cached_property
    def age_class(self) -> AgeClass | None:
        match = _AGE_LABEL.fullmatch(self.label)
        if not match:
            return None
        return int(match[1]), MAX_AGE if match[3] else int(match[2] or match[1])


class Sheet:
    """Bad cells gather in `problems`; a missing label raises, as nothing below it can be placed."""

    def __init__(self, file: str, name: str, grid: Sequence[Sequence[object]], problems: list[Problem]) -> None:
        self.file, self.name, self.problems = file, name, problems
        rows = []
        self.year_columns: dict[int, int] = {}
        for number, cells in enumerate(grid, start=1):
            if not self.year_columns:
                self._read_years(number, cells)
            elif not all(map(is_blank, cells[:2])):
                is_heading = is_blank(cells[0])
                rows.append(Row(number, cells, normalised(cells[1 if is_heading else 0]), is_heading))
        if not self.year_columns:
            raise self.refusal("no row holds the years")
        self.body = Block(self, rows, "the years")

    def _read_years(self, number: int, cells: Sequence[object]) -> None:
        if len(cells) < 2 or not year_in(cells[1]):
            return
        for column, cell in enumerate(cells[1:], start=1):
            if not year_in(cell) and re.match(r"\d|#", normalised(cell)):
                raise self.refusal(f"cell {column_letters(column)}{number} should be one year, but is {cell!r}")
            if (year := year_in(cell)) and self.year_columns.setdefault(year, column) != column:
                raise self.refusal(f"the year {year} occurs twice in row {number}")

    def refusal(self, cause: str) -> RawDataError:
        return refusal(self.file, f"sheet {self.name}", cause)

    def report(self, row: Row, year: int, cause: str) -> None:
        cell = f"{column_letters(self.year_columns[year])}{row.number}"
        self.problems.append(Problem(self.file, f"sheet {self.name}, cell {cell}", f"{cause} (year {year})"))

    def has_value(self, row: Row, year: int) -> bool:
        cell = row.cells[self.year_columns[year]]
        return not (isinstance(cell, str) and cell.strip() in _NO_VALUE)

    def years_of(self, total: Row) -> list[int]:
        """The years with a total. The header runs into the future, and so do some rows of zeros."""
        years = sorted(year for year in self.year_columns if self.has_value(total, year))
        if not years:
            raise self.refusal(f"row {total.number} has no values")
        if gaps := sorted(set(range(years[0], years[-1])) - set(years)):
            raise self.refusal(f"row {total.number} has a gap in its years: {listing(gaps)}")
        return years

    def number(self, row: Row, year: int, convert: Callable[[float], float] = float) -> float | None:
        """None once the cell has been reported."""
        cell = row.cells[self.year_columns[year]]
        try:
            if not self.has_value(row, year):
                raise ValueError("the value is missing")
            return convert(cell_number(cell))
        except ValueError as error:
            self.report(row, year, str(error))
            return None

    def count(self, row: Row, year: int) -> float | None:
        cell = row.cells[self.year_columns[year]]
        if isinstance(cell, float) and 0 <= cell <= MAX_COUNT and cell.is_integer():
            return int(cell)  # nearly all of 600,000 cells
        return self.number(row, year, as_count)

    def check_sum(self, total: Row, parts: Sequence[Row], year: int, what: str) -> None:
        expected, *counts = [self.count(row, year) for row in (total, *parts)]
        found = sum(filter(None, counts))
        if expected is not None and None not in counts and found != expected:
            self.report(total, year, f"the total is {expected:,}, but {what} sum to {found:,}")


@dataclass(frozen=True)
class Block:
    """A run of rows. Labels repeat within a sheet, so each search starts below a known one."""

    sheet: Sheet
    rows: list[Row]
    start: str

    def _position(self, label: str) -> int:
        for position, row in enumerate(self.rows):
            if row.label == normalised(label):
                return position
        raise self.sheet.refusal(f"no row {label!r} below {self.start}")

    def row(self, label: str) -> Row:
        return self.rows[self._position(label)]

    def below(self, label: str) -> "Block":
        """The rows from there to the next heading."""
        rest = self.rows[self._position(label) + 1 :]
        return Block(self.sheet, list(takewhile(lambda row: not row.is_heading, rest)), repr(label))

    def age_rows(self) -> dict[AgeClass, Row]:
        """The rows with age labels at the top of the block."""
        found: dict[AgeClass, Row] = {}
        for row in self.rows:
            if row.age_class is None:
                break
            if found.setdefault(row.age_class, row) is not row:
                raise self.sheet.refusal(f"row {row.number} is a duplicate of the age class {row.label!r}")
        if not found:
            raise self.sheet.refusal(f"no ages below {self.start}")
        return found
