"""The one place where bytes become text: encodings, line ends, delimiters and the header line."""

import codecs
import csv
import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache

from gepoc_sources.readers.documents import HEAD_BYTES, Document
from gepoc_sources.readers.records import Record, records

DELIMITERS = ";,\t|"
MAX_TITLE_LINES = 50

# UTF-32 first: its little-endian mark begins like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ASCII = bytes(range(128))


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
    if encoding := _wide_encoding(content):
        content = content.decode(encoding, errors="replace").encode()
    while content.startswith(codecs.BOM_UTF8):
        content = content.removeprefix(codecs.BOM_UTF8)
    if not content.isascii():
        try:
            decoded = content.decode()
        except UnicodeDecodeError:
            decoded = _with_windows_1252(content)
        content = unicodedata.normalize("NFC", decoded).encode()
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return content.removesuffix(b"\x1a")  # the end-of-file mark of DOS tools


def _with_windows_1252(content: bytes) -> str:
    """Byte by byte, so that one stray byte does not garble the UTF-8 around it."""
    decoded = content.decode(errors="surrogateescape")  # a byte that is not UTF-8 becomes U+DC00 plus its value
    for byte in set(content.translate(None, _ASCII)):
        decoded = decoded.replace(chr(0xDC00 + byte), bytes([byte]).decode("cp1252", errors="replace"))
    return decoded


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:200]
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if start[offset::2].count(0) > len(start) / 4:
            return encoding
    return None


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
    for header in _possible_headers(document.head):
        if all(column in header.columns for column in columns):
            return replace(header, columns=list(header.columns))
    return None


@lru_cache(maxsize=256)
def _possible_headers(head: bytes) -> list[Header]:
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
