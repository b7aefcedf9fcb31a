"""A user's rates by age, for `gepoc table --rates`. They are no source, and a build passes them over."""

import io
import re
from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from gepoc_sources.readers import ogd, recognition, text
from gepoc_sources.readers.counts import parse_number
from gepoc_sources.readers.documents import Document, documents_in
from gepoc_sources.readers.files import RawFile
from gepoc_sources.readers.labels import names_a_total, plain_words, sex_named
from gepoc_sources.readers.limits import Allowance
from gepoc_sources.readers.own_columns import OwnColumns
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError, refusal
from gepoc_sources.readers.records import records
from gepoc_sources.readers.split_numbers import ambiguity
from gepoc_sources.readers.workbooks import cell_text
from python_udfs.names import as_seen, is_plain_text
from python_udfs.project import MAX_AGE

_HEADER = OwnColumns(
    ("MEASURE", "AGE_FROM", "AGE_TO", "RATE"),
    optional=("SEX", "REGION_ID", "YEAR"),
    synonyms={
        "MEASURE": "MASSNAHME MERKMAL KENNZAHL BEDARF LEISTUNG",
        "AGE_FROM": "ALTERVON VONALTER ALTERAB",
        "AGE_TO": "ALTERBIS BISALTER",
        "RATE": "QUOTE ANTEIL",
        "SEX": "GESCHLECHT GENDER",
        "REGION_ID": "REGION PLACE STATE DISTRICT MUNICIPALITY GEBIET ORT KENNZIFFER GKZ BUNDESLAND BEZIRK GEMEINDE",
        "YEAR": "JAHR",
    },
)
_FRAME = "the frame of rates"
_AGE = re.compile(r"([0-9]{1,3})( ?\+| (?:und|u\.) (?:älter|mehr)| and (?:over|older))?", re.IGNORECASE)
_RATE = re.compile(r"\+?([0-9]*[.,]?[0-9]+(?:[eE]-[0-9]{1,2})?) ?([%‰]?)")
_PARTS = {"": 1, "%": 100, "‰": 1000}
_LARGEST_RATE = 1e9


class Rate(NamedTuple):
    measure: str
    age_from: int
    age_to: int
    rate: float
    sex: str | None  # none stands for both
    region: str  # as it was typed; empty for everywhere
    year: int | None  # none stands for all
    file: str
    place: str

    def problem(self, cause: str) -> Problem:
        return Problem(self.file, self.place, cause)


def are_in(document: Document) -> bool:
    try:
        return not (document.fault or document.is_workbook) and _HEADER.are_meant_in(document)
    except RawDataError:
        return False


def read_rates(given: Path | pd.DataFrame) -> list[Rate]:
    """Raises RawDataError with every faulty row. Names of measures that differ only in their capitals are one."""
    documents = _documents_of(given) if isinstance(given, Path) else [_document_of(given)]
    found = [each for document in documents for each in _rows(document)]
    if not isinstance(given, Path):
        labels = {f"line {line}": f"row {label}" for line, label in enumerate(given.index, start=2)}
        found = [
            each._replace(place=labels[each.place])
            if isinstance(each, Rate)
            else Problem(each.file, labels[each.place], each.cause)
            for each in found
        ]
    if problems := [each for each in found if isinstance(each, Problem)]:
        raise RawDataError(problems)
    if not found:
        raise refusal(documents[0].name, WHOLE_FILE, "no rate follows the header")
    spelt: dict[str, str] = {}
    rates = (each for each in found if isinstance(each, Rate))
    return [rate._replace(measure=spelt.setdefault(rate.measure.casefold(), rate.measure)) for rate in rates]


def _documents_of(path: Path) -> list[Document]:
    """Each sheet that has the header."""
    if not path.is_file():
        raise refusal(str(path), WHOLE_FILE, "is a folder" if path.is_dir() else "there is no such file")
    unpacked = documents_in(RawFile(path, str(path), "", path.stat().st_size))
    sheets = [sheet for each in unpacked for sheet in (recognition.sheets_of(each) if each.is_workbook else [each])]
    if not (documents := list(filter(are_in, sheets))):
        fault = next((sheet.fault for sheet in sheets if sheet.fault), None)
        raise refusal(str(path), WHOLE_FILE, fault or f"expected {_HEADER.expected}, as CSV, .xlsx or .ods")
    return documents


def _document_of(frame: pd.DataFrame) -> Document:
    """So that a frame is read exactly as a sheet is."""
    cells = frame.astype(object).map(lambda cell: "" if pd.isna(cell) else cell_text(cell))
    content = cells.to_csv(sep=";", index=False, lineterminator="\n").encode()
    file = RawFile(Path(), _FRAME, "", len(content))
    document = Document(file, _FRAME, partial(io.BytesIO, content), Allowance(_FRAME), len(content))
    if not are_in(document):
        raise refusal(_FRAME, "header", f"expected {_HEADER.expected}")
    return document


def _rows(document: Document) -> Iterator[Rate | Problem]:
    header = _HEADER.header_of(document)
    columns = header.columns[: header.named_width]
    at = columns.index("RATE")
    heading = text.head_lines(document)[header.line - 1].split(header.delimiter)[at]
    if re.search("[%‰]", heading):
        cause = (
            f'"{text.clean(heading)}" leaves open whether 0.5 is a half; call the column rate, and write 12% or 0.12'
        )
        raise refusal(document.name, "header", cause)
    hides_a_split = header.delimiter == "," and at + 1 < len(columns) and columns[at + 1] not in _HEADER.names
    below = text.body(document.read(), header)
    for line, _, written in records(document.name, below, header.delimiter, header.line, padded=True):
        cells = list(map(text.clean, written))
        try:
            if any(cells[len(columns) :]):
                raise ValueError(
                    "there are more values than columns; put a name with a comma or a decimal comma in quotes"
                )
            if hides_a_split and re.fullmatch(r"\d+,\d+ ?[%‰]?", number := ",".join(cells[at : at + 2])):
                raise ValueError(ambiguity(number))
            if any(cells):
                cell = dict(zip_longest(columns, cells[: len(columns)], fillvalue=""))
                yield Rate(
                    _measure("".join(written[columns.index("MEASURE") :][:1])),
                    *_ages(cell["AGE_FROM"], cell["AGE_TO"]),
                    _rate(cell["RATE"]),
                    _sex(cell.get("SEX", "")),
                    ogd.as_typed(cell.get("REGION_ID", "")),
                    _year(cell.get("YEAR", "")),
                    document.name,
                    f"line {line}",
                )
        except ValueError as error:
            yield Problem(document.name, f"line {line}", str(error))


def _measure(cell: str) -> str:
    name = as_seen(cell)
    if not name or not is_plain_text(name):
        raise ValueError(f"the measure's name is {'not plain text' if name else 'missing'}")
    return text.clean(name) if re.fullmatch("'[^']*'", name) else name


def _ages(first_cell: str, last_cell: str) -> tuple[int, int]:
    first, last = (_AGE.fullmatch(ogd.as_typed(cell)) for cell in (first_cell, last_cell or f"{MAX_AGE}+"))
    if not first or not last:
        column, cell = ("age_to", last_cell) if first else ("age_from", first_cell)
        raise ValueError(f"{column} {f'{cell[:40]!r} is no age' if cell else 'is missing'}; write it like 6 or 80+")
    age_from, age_to = int(first[1]), MAX_AGE if last[2] else min(int(last[1]), MAX_AGE)
    if age_from > MAX_AGE:
        raise ValueError(f"age_from is {age_from}, but the last age is {MAX_AGE}+")
    if age_from > int(last[1]):
        raise ValueError(f"age_to {last_cell} lies before age_from {first_cell}")
    if first[2] and age_to < MAX_AGE:
        raise ValueError(f"age_from {first_cell} has no end, but age_to is {last_cell}")
    return age_from, age_to


def _rate(cell: str) -> float:
    if not cell:
        raise ValueError("the rate is missing; write 0 if you mean none")
    if re.match(r"[-\N{MINUS SIGN}] ?[.,]?\d", cell):
        raise ValueError(f"the rate {cell[:40]} is negative")
    match = _RATE.fullmatch(cell)
    if match and (match[2] or re.search("^[.,]|[eE]", match[1])):
        rate = float(Decimal(match[1].replace(",", ".")) / _PARTS[match[2]])
    else:
        rate = parse_number(cell)  # which refuses 1.250, as that may be a price or a share
    if rate > _LARGEST_RATE:
        raise ValueError(f"the rate {cell[:40]} is too large for one person")
    return rate


def _sex(cell: str) -> str | None:
    words = plain_words(cell)
    if not cell or names_a_total(words) or words in ("all", "both", "alle", "beide"):
        return None
    if not (sex := sex_named(words)):
        raise ValueError(f"there is no sex {cell[:40]!r}; write f or m, or leave it empty for both")
    return sex


def _year(cell: str) -> int | None:
    if cell and not re.fullmatch("(19|2[01])[0-9]{2}", ogd.as_typed(cell)):
        raise ValueError(f"{cell[:40]!r} is not a year; give one, or leave it empty for all years")
    return int(ogd.as_typed(cell)) if cell else None
