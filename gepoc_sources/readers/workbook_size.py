"""Measure a workbook in its XML. The parser fills a whole grid, and one stray cell can make that billions."""

import io
import re
import zipfile
from collections.abc import Iterator

from gepoc_sources.readers import limits
from gepoc_sources.readers.limits import LimitError

Extent = tuple[str, int, int]  # a sheet's name, and its rows and columns up to the last filled cell

_VALUE = rb"""\s*=\s*["']([^"']*)"""
_ODS_SHEET = re.compile(rb"<table:table[\s>]")
_ODS_NAME = re.compile(rb"table:name" + _VALUE)
_ODS_ROW_REPEATS = re.compile(rb"number-rows-repeated" + _VALUE)
_ODS_COLUMN_REPEATS = re.compile(rb"number-columns-repeated" + _VALUE)
_ODS_SPACES = re.compile(rb" text:c" + _VALUE)
_ODS_FILLED = (b"office:value", b"-value=", b"table:formula")
_XLSX_ROW = re.compile(rb"<(?:\w+:)?row\b")
_XLSX_ROW_NUMBER = re.compile(rb"[^>]*\sr" + _VALUE)
_XLSX_UP_TO_LAST_VALUE = re.compile(rb".*</(?:\w+:)?(?:v|is)>", re.DOTALL)
_XLSX_CELL = re.compile(rb"<(?:\w+:)?c[\s>/]")
_XLSX_REFERENCE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)(\d+)""")


def parts_of_modest_size(file: str, content: bytes) -> dict[str, bytes]:
    """The workbook's unpacked files. Raises if it is too large to parse."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        _require_bytes(file, sum(part.file_size for part in archive.infolist()))
        parts = {part.filename: archive.read(part) for part in archive.infolist()}
    cells = 0
    for name, xml in parts.items():
        for sheet, rows, columns in _extents(file, name, xml):
            if rows * columns > limits.MAX_SHEET_CELLS:
                excess = f"spans {rows:,} rows by {columns:,} columns, or {rows * columns:,} cells"
                raise LimitError(file, excess, limits.MAX_SHEET_CELLS, f"sheet {sheet}")
            cells += rows * columns
    if cells > limits.MAX_WORKBOOK_CELLS:
        raise LimitError(file, f"its sheets span {cells:,} cells", limits.MAX_WORKBOOK_CELLS)
    return parts


def _require_bytes(file: str, size: int) -> None:
    if size > limits.MAX_WORKBOOK_BYTES:
        raise LimitError(file, f"the workbook unpacks to {size:,} bytes", limits.MAX_WORKBOOK_BYTES)


def _extents(file: str, part: str, xml: bytes) -> Iterator[Extent]:
    if part == "content.xml":
        # A run of spaces is stored as its length.
        _require_bytes(file, len(xml) + sum(map(int, _ODS_SPACES.findall(xml))))
        yield from map(_ods_extent, _ODS_SHEET.split(xml)[1:])
    elif b"sheetData" in xml:
        yield (part, *_xlsx_extent(xml))


def _ods_extent(sheet: bytes) -> Extent:
    """Spreadsheet programs pad every sheet with repeated empty cells, which cost nothing."""
    start, *rows = sheet.split(b"<table:table-row")
    position = height = width = 0
    for row in rows:
        if row[:1] in (b"s", b"-"):  # table-rows and table-row-group only wrap rows
            continue
        repeats = _ODS_ROW_REPEATS.search(row, 0, row.find(b">"))
        position += int(repeats[1]) if repeats else 1
        if (last := max(map(row.rfind, _ODS_FILLED))) >= 0:
            end = row.find(b">", last)
            written = row.count(b"<table:table-cell", 0, end) + row.count(b"<table:covered-table-cell", 0, end)
            repeated = sum(int(count) - 1 for count in _ODS_COLUMN_REPEATS.findall(row, 0, end))
            height, width = position, max(width, written + repeated)
    name = _ODS_NAME.search(start)
    return name[1].decode(errors="replace") if name else "", height, width


def _xlsx_extent(sheet: bytes) -> tuple[int, int]:
    position = height = width = 0
    for row in _XLSX_ROW.split(sheet)[1:]:
        number = _XLSX_ROW_NUMBER.match(row)
        position = int(number[1]) if number else position + 1
        if filled := _XLSX_UP_TO_LAST_VALUE.match(row):
            references = _XLSX_REFERENCE.findall(filled[0])
            letters = max((column for column, _ in references), key=lambda text: (len(text), text), default=b"")
            unreferenced = len(_XLSX_CELL.findall(filled[0])) - len(references)
            height = max(height, position, *(int(digits) for _, digits in references))
            width = max(width, _column_number(letters) + unreferenced)
    return height, width


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters[:9].upper())))
