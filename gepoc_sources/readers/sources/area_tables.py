"""Two tables by "Gebietseinheiten": the municipalities' totals since 2002, and one year's components of change."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import PurePosixPath

import pandas as pd

from gepoc_sources.readers.area_components import (
    EVENTS,
    EXTERNAL,
    INTERNAL,
    MOVES,
    event_columns,
    move_columns,
    require_balances,
)
from gepoc_sources.readers.area_table import AreaTable, year_of, years_in
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.labels import plain_words
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError, listing, refusal
from gepoc_sources.readers.sheets import column_letters
from gepoc_sources.readers.source import Reading, Source

_FOREIGNERS = re.compile(r"nicht ?oesterreichisch|auslaend")
_OTHER_PART = re.compile(r"staatsang|geburtsland|maennlich|weiblich")
_AUSTRIANS = re.compile(r"oesterreichische\w* staatsang")
_YEAR_IN_NAME = re.compile(r"gebietseinh\D*((?:19|20)\d\d)(?!\d)", re.IGNORECASE)
# No population as large as this goes a year without a birth, or without a death.
_NEVER_WITHOUT_EVENTS = 10_000


def _has_totals(document: Document) -> bool:
    try:
        table = AreaTable.find(document)
    except RawDataError:
        return True  # it has the header, so reading it must give the fault
    if table is None or event_columns(table) or re.search("durchschnitt|jahresende|quartal", plain_words(table.title)):
        return False
    return sum(bool(year_of(label)) for label in table.labels.values()) > len(table.labels) / 2


def _read_totals(document: Document, _code_lists: CodeLists) -> Reading:
    table = AreaTable.find(document)
    assert table is not None
    subject = plain_words(table.title or document.sheet_name)
    is_foreigners = bool(_FOREIGNERS.search(subject))
    if _OTHER_PART.search(subject) and not is_foreigners:
        return _read_other_part(table, subject)
    columns = _year_columns(table)
    empty = [year for year, column in columns.items() if table.is_empty(column)]
    if len(empty) == len(columns):
        raise refusal(document.name, f"line {table.country[0]}", "no year has figures")
    rows = _by_year(table, {year: column for year, column in columns.items() if year not in empty})
    notice = f"{document.name} has no figures for {listing(empty)}. Only its other years are read."
    return Reading({"area_foreigners" if is_foreigners else "area_totals": rows}, notices=(notice,) if empty else ())


def _read_other_part(table: AreaTable, subject: str) -> Reading:
    """No figure of it is used, so a fault stops nothing. The Austrian citizens serve to check the other two sheets."""
    with suppress(RawDataError):
        if _AUSTRIANS.search(subject) and not re.search("maennlich|weiblich|geburtsland", subject):
            columns = {year: column for year, column in _year_columns(table).items() if not table.is_empty(column)}
            return Reading({}, piece=_side_counts(_by_year(table, columns), "austrians"))
    return Reading({})


def _year_columns(table: AreaTable) -> dict[int, int]:
    columns: dict[int, int] = {}
    for column, label in table.labels.items():
        year = year_of(label)
        if (year is None and re.match(r"\d|#", label)) or (year and columns.setdefault(year, column) != column):
            raise refusal(table.file, f"column {column_letters(column)}", f"{label!r} is not a further 1 January")
    return columns


def _by_year(table: AreaTable, columns: dict[int, int]) -> pd.DataFrame:
    counts = table.counts({str(year): column for year, column in columns.items()})
    return counts.reset_index().melt("municipality_code", var_name="year", value_name="persons").astype({"year": int})


def _side_counts(rows: pd.DataFrame, group: str) -> pd.DataFrame:
    """Under another name than `year`, as these years are not among those that the file gives to a build."""
    return rows.rename(columns={"year": "counted_in"}).assign(group=group)


def _keep_side_counts(collection: Collection, pieces: dict[str, pd.DataFrame]) -> Iterable[Problem]:
    collection.area_side_counts |= pieces
    return ()


def _has_events(document: Document) -> bool:
    table = AreaTable.find(document)
    return table is not None and len(event_columns(table)) == len(EVENTS)


def _read_events(document: Document, _code_lists: CodeLists) -> Reading:
    table = AreaTable.find(document)
    assert table is not None
    dated = sorted((year, column) for column, label in table.labels.items() if (year := year_of(label)))
    years = [year for year, _ in dated]
    if len(years) != 2 or years[1] - years[0] != 1:
        raise refusal(document.name, "header", "expected the population on two 1 Januaries, a year apart")
    if len(named := years_in(table.title)) > 1 and not set(years) <= set(named):
        cause = f"the columns are those of {years[0]} to {years[1]}, but the title says {named[0]} to {named[1]}"
        raise refusal(document.name, "header", cause)
    events = table.counts(event_columns(table))
    residents = _by_year(table, dict(dated))
    start, end = (column for _, column in dated)
    for event in EVENTS:
        if not events[event].any() and (table.figure(table.country[1], start) or 0) > _NEVER_WITHOUT_EVENTS:
            raise refusal(table.file, f"line {table.country[0]}", f"there are no {event}; is the year published yet?")
    moves = {name: move_columns(table, name) for name in MOVES}
    require_balances(table, start, end, moves)
    first_days = table.counts({"residents_before": start, "residents_after": end})
    tables = {"area_events": events, "area_first_days": first_days}
    if moves[EXTERNAL]:
        tables[EXTERNAL] = table.counts(moves[EXTERNAL])
    if moves[INTERNAL]:
        tables[INTERNAL] = table.unsummed_counts(moves[INTERNAL])
        _require_moves_to_cancel(table.file, tables[INTERNAL])
        if len(larger := table.of_larger_areas(moves[INTERNAL])):
            tables["area_border_moves"] = larger
    return Reading(
        {name: rows.reset_index().assign(year=years[0]) for name, rows in tables.items()},
        piece=_side_counts(residents, "residents"),
        notices=tuple(_misnamed(document, years[0])),
    )


def _require_moves_to_cancel(file: str, moves: pd.DataFrame) -> None:
    arrivals, departures = moves.sum()
    if arrivals != departures:
        cause = f"the municipalities have {arrivals:,} arrivals from within Austria, but {departures:,} departures"
        raise refusal(file, WHOLE_FILE, f"{cause}; the file is altered")


def _misnamed(document: Document, year: int) -> Iterable[str]:
    name = PurePosixPath((document.sheet_of or document).name).name
    if (match := _YEAR_IN_NAME.search(name)) and int(match[1]) != year:
        yield f"{document.name} is named after {match[1]}, but its header says {year}. It is read as {year}."


_LAYOUT = 'a table by "Gebietseinheit", with a row for Austria (AT) and one for each municipality'
TOTALS_SOURCE = Source(
    "area_totals", "bev_zeitreihe_jahresbeginn_gebiet", _LAYOUT, _has_totals, _read_totals, _keep_side_counts
)
COMPONENTS_SOURCE = Source(
    "area_components", "bevveraend_komp_gebiet", _LAYOUT, _has_events, _read_events, _keep_side_counts
)
