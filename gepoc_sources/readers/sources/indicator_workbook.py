"""The Zeitreihenindikatoren workbooks: one for each federal state, and one for Austria."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import pandas as pd

from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.labels import AUSTRIA
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError, listing, refusal
from gepoc_sources.readers.sheets import Sheet, normalised
from gepoc_sources.readers.source import Reading, Source
from gepoc_sources.readers.sources import indicator_sheets
from gepoc_sources.readers.tables import DATA_TABLES
from python_udfs.project import read_seed

TITLE_ROWS = 12
SYNTHETIC_MARK = "SYNTHETIC"

Grid = Sequence[Sequence[object]]


@dataclass(frozen=True)
class SheetKind:
    number: str  # in the edition 1961-2021; sheets are found by title
    title: str
    read: Callable[[Sheet], indicator_sheets.Records]
    is_required: bool = True
    is_for_states_only: bool = False


SHEET_KINDS = (
    SheetKind("1", "Lebendgeborene", indicator_sheets.births),
    SheetKind("2", "Fertilitätsraten", indicator_sheets.fertility, is_required=False),
    SheetKind("3", "Gestorbene nach Geschlecht und Alter", indicator_sheets.deaths),
    SheetKind(
        "9B",
        "(Fernere) Lebenserwartung nach einjährigem Alter",
        indicator_sheets.life_expectancy,
        is_required=False,
    ),
    SheetKind("15", "Außenwanderungen", indicator_sheets.external_migration),
    SheetKind(
        "16",
        "Binnenwanderungen",
        indicator_sheets.internal_migration,
        is_required=False,
        is_for_states_only=True,
    ),
    SheetKind("19", "Bevölkerungsstand am Jahresende: Absolutzahlen", indicator_sheets.population),
    SheetKind(
        "21",
        "Komponenten der Bevölkerungsveränderung",
        indicator_sheets.components_of_change,
        is_required=False,
    ),
)


def region_names() -> dict[int, str]:
    states = read_seed("federal_states")
    return {AUSTRIA: "Österreich", **dict(zip(states["state_code"], states["name"], strict=True))}


def _labels(grid: Grid) -> list[str]:
    return [normalised(cell) for row in grid[:TITLE_ROWS] for cell in row[:2]]


def _sheet_names(document: Document) -> dict[SheetKind, str]:
    names: dict[SheetKind, str] = {}
    for name in document.workbook.sheet_names:
        top = document.workbook.get_sheet_by_name(name).to_python(nrows=TITLE_ROWS)
        titles = [match[1] for label in _labels(top) if (match := re.match(r"tabelle \w+: (.*)", label))]
        for kind in SHEET_KINDS:
            # A table of contents has many titles.
            if len(titles) == 1 and titles[0].startswith(normalised(kind.title)):
                names[kind] = name if name == kind.number else names.get(kind, name)
    return names


def recognises(document: Document) -> bool:
    return document.is_workbook and len(_sheet_names(document)) >= 2


def read(document: Document, _code_lists: CodeLists) -> Reading:
    names = _sheet_names(document)
    grids = {
        kind: document.workbook.get_sheet_by_name(name).to_python(skip_empty_area=False) for kind, name in names.items()
    }
    state_code = _state_code(document, list(grids.values()))
    problems = [
        Problem(document.name, f"sheet {kind.number}", f"no sheet has the title {kind.title!r}")
        for kind in SHEET_KINDS
        if kind.is_required and kind not in grids
    ]
    records = defaultdict(list)
    for kind, grid in grids.items():
        if kind.is_for_states_only and state_code == AUSTRIA:
            continue
        try:
            for table, year, *rest in kind.read(Sheet(document.name, names[kind], grid, problems)):
                records[str(table)].append((year, state_code, *rest))
        except RawDataError as error:
            problems += error.problems
    if problems:
        raise RawDataError(problems)
    tables = {name: pd.DataFrame(rows, columns=DATA_TABLES[name].columns) for name, rows in records.items()}
    return Reading(tables, is_synthetic=any(map(_is_marked_synthetic, grids.values())))


def _state_code(document: Document, grids: list[Grid]) -> int:
    names = region_names()
    codes = {normalised(name): code for code, name in names.items()}
    found = set()
    for grid in grids:
        # Only the first: further down, "Österreich" is a citizenship.
        found.update([codes[label] for label in _labels(grid) if label in codes][:1])
    if len(found) != 1:
        named = listing(names[code] for code in sorted(found)) or "no federal state"
        raise refusal(document.name, WHOLE_FILE, f"the sheets must name one region, but name {named}")
    return int(found.pop())


def _is_marked_synthetic(grid: Grid) -> bool:
    return any(isinstance(cell, str) and SYNTHETIC_MARK in cell for row in grid for cell in row)


SOURCE = Source(
    name="indicator_workbook",
    file_name_pattern="zeitreihenindikatoren",
    expected_content="an .ods or .xlsx workbook with sheets such as 'Tabelle 1: Lebendgeborene'",
    recognises=recognises,
    read=read,
    reads_workbooks=True,
)
