"""STATcube exports of internal migration by district or state. Each file is one piece of a table."""

import re

import pandas as pd

from gepoc_sources.readers import ogd, text
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.forecasts.codes import TOTAL
from gepoc_sources.readers.labels import STATES
from gepoc_sources.readers.problems import WHOLE_FILE, refusal
from gepoc_sources.readers.source import Reading, Source
from gepoc_sources.readers.statcube.dimensions import AGE, DESTINATION, ORIGIN, SIDES, UNDIVIDED_VIENNA, YEAR
from gepoc_sources.readers.statcube.layout import read_cells
from gepoc_sources.readers.statcube.margins import assemble

_CUBE = re.compile(
    rb'(^|[;,\t|])[ "]*(wanderungen\s+innerhalb|internal\s+migration|migrations?\s+within)',
    re.IGNORECASE | re.MULTILINE,
)
_EXPORT = re.compile(
    rb'^[^\w\n]*statcube[^\w\n]*$|((herkunfts|ziel)ort|- [a-z ]*(origin|destination))"? *[;,\t|]',
    re.IGNORECASE | re.MULTILINE,
)


def recognises(document: Document) -> bool:
    head = text.to_utf8(document.head)
    return bool(_CUBE.search(head) and _EXPORT.search(head))


def read(document: Document, _code_lists: CodeLists) -> Reading:
    cells = _placed(document.name, _without_totals(read_cells(document)))
    if YEAR not in cells or len({ORIGIN, DESTINATION, AGE} & set(cells)) < 2:
        raise refusal(document.name, WHOLE_FILE, "an export needs the year and two of origin, destination and age")
    if len({cells[side].max() in STATES for side in SIDES if side in cells}) > 1:
        cause = "one of origin and destination is by district and the other by state; export both at one level"
        raise refusal(document.name, WHOLE_FILE, cause)
    return Reading({}, piece=cells)


def _without_totals(cells: pd.DataFrame) -> pd.DataFrame:
    for dimension in cells.columns.drop("persons"):
        is_total = cells[dimension] == TOTAL
        if dimension in SIDES and cells[dimension].max() > max(STATES):
            is_total |= cells[dimension].isin(STATES)  # subtotals among the districts
        cells = cells.drop(columns=dimension) if is_total.all() else cells[~is_total]
    return cells


def _placed(file: str, cells: pd.DataFrame) -> pd.DataFrame:
    for dimension in cells.columns.drop("persons"):
        unplaced = {ogd.NOT_CLASSIFIABLE: f'the {dimension} is "not classifiable" (code 0)'}
        if dimension in SIDES:
            unplaced[UNDIVIDED_VIENNA] = f"Vienna is undivided (code {UNDIVIDED_VIENNA})"
        for code, cause in unplaced.items():
            persons = cells.loc[cells[dimension] == code, "persons"]
            if persons.any():
                raise refusal(file, f"line {persons[persons > 0].index[0]}", f"{cause} for {persons.sum():,} persons")
        cells = cells[~cells[dimension].isin(list(unplaced))]
    return cells


SOURCE = Source(
    name="statcube",
    file_name_pattern=r"debevwan011",
    expected_content='an export of "Wanderungen innerhalb Österreichs", with its title lines',
    recognises=recognises,
    read=read,
    assemble=assemble,
)
