"""OGDEXT_BINNENWAND_1: moves between and within municipalities. It has no header, so columns go by position."""

import re

import pandas as pd

from gepoc_sources.readers import ogd, text
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.counts import parse_count
from gepoc_sources.readers.delimited import DelimitedFile
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.problems import refusal
from gepoc_sources.readers.source import Reading, Source

COLUMNS = ["year", "origin", "destination", "citizenship", "sex", "persons"]
KEY = ["year", "origin_code", "destination_code", "sex"]
CITIZENSHIPS = (1, 2)

_YEAR = r"(\w+-)*(19|20)\d\d"
_DATA_LINE = re.compile(rf"{_YEAR}(;(\w+-)*(\d{{5}}|0)){{2}}(;(\w+-)*\d){{2}};[^;]+")
# What a header or a cell's prefix would say in a file with another order of columns.
_OUT_OF_PLACE = {1: r"ziel|dest|nach", 2: r"herk|orig|von", 3: r"c11|sex|geschl", 4: r"staat|citizen"}


def _layout(document: Document) -> text.Header | None:
    """As if the line above the first data line named the columns."""
    for number, line in enumerate(text.head_lines(document)):
        for delimiter in text.DELIMITERS:
            cells = text.split(line, delimiter)
            if _DATA_LINE.fullmatch(";".join(cells).rstrip(";")):
                return text.Header(number, delimiter, COLUMNS + [""] * (len(cells) - len(COLUMNS)))
    return None


def _check_first_lines(document: Document, layout: text.Header) -> None:
    for number, line in enumerate(text.head_lines(document)[: layout.line + 1], start=1):
        cells = [text.clean(cell).lower() for cell in line.split(layout.delimiter)]
        if number <= layout.line and len(cells) > 1 and re.fullmatch(_YEAR, cells[0]):
            raise refusal(document.name, f"line {number}", f"is neither a header nor whole data: {line[:70]!r}")
        if len(cells) >= len(COLUMNS) and any(re.search(words, cells[at]) for at, words in _OUT_OF_PLACE.items()):
            raise refusal(document.name, f"line {number}", f"the columns must be in the order {', '.join(COLUMNS)}")


def read(document: Document, _code_lists: CodeLists) -> Reading:
    layout = _layout(document)
    assert layout is not None
    _check_first_lines(document, layout)
    file = DelimitedFile(document, COLUMNS, layout)
    moves = file.frame(
        year=file.decode("year", ogd.year),
        origin_code=file.decode("origin", ogd.municipality),
        destination_code=file.decode("destination", ogd.municipality),
        citizenship=file.decode("citizenship", _citizenship),
        sex=ogd.sex_letters(file.decode("sex", ogd.sex)),
        persons=file.decode("persons", parse_count).astype("int64"),
    )
    moves = ogd.without_unplaced(file, moves, ["persons"])
    file.report_duplicates(moves, [*KEY, "citizenship"])
    file.raise_problems()
    _report_cut(file, moves)
    file.raise_problems()
    flows = moves.groupby(KEY, observed=True, as_index=False)[["persons"]].sum()
    return Reading({"municipal_flows": flows[flows["persons"] > 0]})


def _citizenship(cell: str) -> int:
    if ogd.code_of(cell) not in (0, *CITIZENSHIPS):
        raise ValueError(f"unknown citizenship code {cell}; it could be a total")
    return ogd.code_of(cell)


def _report_cut(file: DelimitedFile, moves: pd.DataFrame) -> None:
    """A sorted file ends with the moves within a district of Vienna, which every sex and citizenship makes."""
    last_year = moves[moves["year"] == moves["year"].max()]
    last = last_year["origin_code"].max()
    within = last_year[(last_year["origin_code"] == last) & (last_year["destination_code"] == last)]
    citizenships = set(CITIZENSHIPS) & set(moves["citizenship"].unique())
    if last > ogd.UNDIVIDED_VIENNA and within["citizenship"].isin(citizenships).sum() < 2 * len(citizenships):
        cause = f"{last_year['year'].iloc[0]} lacks moves within {last} for a sex or citizenship; the file is truncated"
        file.report(moves.index[-1], cause)


SOURCE = Source(
    name="municipal_flows",
    file_name_pattern=r"binnenwand_\d+(?!\d|_c-)",
    expected_content=f"lines of {', '.join(COLUMNS)}",
    recognises=lambda document: _layout(document) is not None,
    read=read,
)
