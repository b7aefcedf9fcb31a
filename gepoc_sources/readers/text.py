"""The one place where bytes become text: encodings, line ends, delimiters and the header line."""

import codecs
import csv
import math
import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache

from charset_normalizer import from_bytes

from gepoc_sources.readers.documents import HEAD_BYTES, Document
from gepoc_sources.readers.records import Record, records

DELIMITERS = ";,\t|"
MAX_TITLE_LINES = 50

_ENCODINGS = ["utf_8", "utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be"]
# A file and its head are judged by the same bytes. Only their zeros tell the width of a letter, and all else is masked,
# because the library takes umlauts and columns of codes for signs of a wrong encoding.
_JUDGED_BYTES = 32  # so few that zeros in a damaged row have no say
_MASK = b"\0\1".ljust(256, b"1")  # an emoji in UTF-32 needs its byte 1


@dataclass(frozen=True)
class Header:
    line: int
    delimiter: str
    columns: list[str]  # trimmed, in upper case

    @cached_property
    def named_width(self) -> int:
        return max(position for position, name in enumerate(self.columns, start=1) if name)


def to_utf8(content: bytes) -> bytes:
    """Re-encode as UTF-8 without a mark, with a line feed ending each line."""
    start = content[: min(_JUDGED_BYTES, len(content) // 4 * 4)].translate(_MASK)  # whole letters only
    guess = from_bytes(start, cp_isolation=_ENCODINGS, threshold=math.inf, preemptive_behaviour=False).best()
    encoding = guess.encoding if guess else "utf_8"
    text = content.decode(encoding, errors="as_windows_1252" if encoding == "utf_8" else "replace")
    content = unicodedata.normalize("NFC", text.lstrip("\ufeff")).encode()
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return content.removesuffix(b"\x1a")  # the end-of-file mark of DOS tools


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """Byte by byte, so that one stray byte does not garble the UTF-8 around it."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", errors="replace"), error.end


codecs.register_error("as_windows_1252", _as_windows_1252)


def clean(cell: str) -> str:
    """Drop the padding, and the quotes that padding hides from a CSV parser."""
    return " ".join(cell.strip().strip("\"'").split())


def split(line: str, delimiter: str) -> list[str]:
    """The cells of one line, cut short of the size at which the CSV parser gives up."""
    line = line[: csv.field_size_limit()]
    return [cell and clean(cell) for cell in next(csv.reader([line], delimiter=delimiter), [])]


def head_lines(document: Document) -> list[str]:
    return list(_first_lines(document.head))


@lru_cache(maxsize=1024)  # every source asks every file
def _first_lines(head: bytes) -> list[str]:
    return to_utf8(head).decode().split("\n", MAX_TITLE_LINES)[:MAX_TITLE_LINES]


def find_header(document: Document, columns: Collection[str]) -> Header | None:
    """The first line that names all the columns, in any order and letter case."""
    for header in possible_headers(document.head):
        if all(column in header.columns for column in columns):
            return replace(header, columns=list(header.columns))
    return None


@lru_cache(maxsize=256)
def possible_headers(head: bytes) -> list[Header]:
    return [
        Header(number, delimiter, [cell and clean(cell).upper() for cell in line.split(delimiter)])
        for number, line in enumerate(_first_lines(head), start=1)
        for delimiter in DELIMITERS
    ]


def body(content: bytes, header: Header) -> bytes:
    """The lines below the header, as UTF-8."""
    parts = to_utf8(content).split(b"\n", header.line)
    return parts[-1] if len(parts) > header.line else b""


def fitted_to_rows(header: Header, below: bytes) -> Header:
    """Some programs end the rows with a delimiter and not the header, or the other way round."""
    for line in below[:HEAD_BYTES].decode(errors="replace").split("\n"):
        cells = split(line, header.delimiter)
        if any(cells):
            spare = cells[header.named_width :]
            if len(cells) >= header.named_width and not any(spare):
                return replace(header, columns=header.columns[: header.named_width] + [""] * len(spare))
            break
    return header


def rows(document: Document, header: Header) -> Iterator[Record]:
    """Each filled row below the header, with clean cells; for small files whose rows differ in length."""
    for record in records(document.name, body(document.read(), header), header.delimiter, header.line):
        cells = [clean(cell) for cell in record.cells]
        if any(cells):
            yield record._replace(cells=cells)


def likely_delimiter(document: Document) -> str:
    # A comma in quotes, or before the decimals of a cell that ends otherwise, separates nothing.
    unquoted = re.sub(r'"[^"]*"|(?<=\d),(?=\d+[;\t|])', "", "\n".join(head_lines(document)))
    return max(DELIMITERS, key=unquoted.count)


def ragged_rows(document: Document) -> Iterator[tuple[int, list[str]]]:
    """Line number and cells of each filled row, without trailing blanks; for files whose header is no single line."""
    cleaned = cache(clean)
    for record in records(document.name, to_utf8(document.read()), likely_delimiter(document), padded=True):
        cells = list(map(cleaned, record.cells))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield record.line, cells
