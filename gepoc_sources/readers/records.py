"""The rows of delimited text. A cell in quotes may span lines, but a stray quote must not swallow rows."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from gepoc_sources.readers.problems import refusal

# A spreadsheet may pad each row to 16,384 cells. No source has as many as this that can be empty.
MOST_EMPTY_CELLS = 64
BLANK = b" \t\n;,|"

_FILLED = re.compile(b"[^%s]" % BLANK)
_FIGURE = re.compile(r"[\w-]*\d(?:[.,]\d+)?")
_STRAY_QUOTE = 'a quotation mark (") opens a cell that takes in the rows below it; remove the mark, or close it'


class Record(NamedTuple):
    line: int  # where it starts
    text: str
    cells: list[str]  # with their padding


def records(file: str, content: bytes, delimiter: str, lines_above: int = 0, padded: bool = False) -> Iterator[Record]:
    """`content` is from `to_utf8`. With `padded`, spaces may stand before a cell's opening quote."""
    taken: list[tuple[int, str]] = []

    def feed() -> Iterator[str]:
        for number, line in _filled_lines(content, lines_above):
            taken.append((number, line))
            yield line[: len(line.rstrip(delimiter)) + MOST_EMPTY_CELLS] + "\n"

    try:
        for cells in csv.reader(feed(), delimiter=delimiter, skipinitialspace=padded):
            start, lines = taken[0][0], [line for _, line in taken]
            if len(lines) > 1 and _swallows_rows(lines, delimiter, padded):
                raise refusal(file, f"line {start}", _STRAY_QUOTE)
            taken.clear()
            yield Record(start, "\n".join(lines), cells)
    except csv.Error as error:
        cause = _STRAY_QUOTE if len(taken) > 1 else f"is not delimited text: {error}"
        raise refusal(file, f"line {taken[0][0]}", cause) from None


def _filled_lines(content: bytes, number: int) -> Iterator[tuple[int, str]]:
    """Empty lines are passed in one search, since a small archive can hold millions."""
    position = 0
    while filled := _FILLED.search(content, position):
        start = max(position, content.rfind(b"\n", position, filled.start()) + 1)
        end = content.find(b"\n", start)
        end = len(content) if end < 0 else end
        number += content.count(b"\n", position, start) + 1
        yield number, content[start:end].decode()
        position = end + 1


def _swallows_rows(lines: list[str], delimiter: str, padded: bool) -> bool:
    """Two stray quotes can pair up. The lines between them then have figures where the first line has them."""
    first, *others = (line.rstrip(delimiter).split(delimiter) for line in lines)
    rows = [cells for cells in others if len(cells) > 1]
    figures = _figure_positions(first)
    if figures and any(len(cells) > max(figures) and figures & _figure_positions(cells) for cells in rows):
        return True
    try:
        unpadded = (re.sub('" +', '"', line) for line in lines)
        list(csv.reader(unpadded, delimiter=delimiter, skipinitialspace=padded, strict=True))
    except csv.Error:
        return bool(rows)
    return False


def _figure_positions(cells: list[str]) -> set[int]:
    return {position for position, cell in enumerate(cells) if _FIGURE.fullmatch(cell.strip(' "'))}
