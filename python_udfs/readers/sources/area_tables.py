"""Two tables by "Gebietseinheiten": the municipalities' totals since 2002, and one year's births and deaths."""

import re

from python_udfs.readers.area_table import AreaTable, year_of
from python_udfs.readers.code_lists import CodeLists
from python_udfs.readers.documents import Document
from python_udfs.readers.labels import plain_words
from python_udfs.readers.problems import refusal
from python_udfs.readers.sheets import column_letters
from python_udfs.readers.source import Reading, Source

_EVENTS = {"births": "lebendgeborene", "deaths": "sterbefaelle|gestorbene"}
_FOREIGNERS = re.compile(r"nicht ?oesterreichisch|auslaend")
_OTHER_PART = re.compile(r"staatsang|geburtsland|maennlich|weiblich")


def _event_columns(table: AreaTable) -> dict[str, int]:
    return {
        event: column
        for event, pattern in _EVENTS.items()
        for column, label in table.labels.items()
        if re.search(pattern, plain_words(label).replace(" ", ""))
    }


def _has_totals(document: Document) -> bool:
    table = AreaTable.find(document)
    if table is None or _event_columns(table) or re.search("durchschnitt|jahresende|quartal", table.title):
        return False
    return sum(bool(year_of(label)) for label in table.labels.values()) > len(table.labels) / 2


def _read_totals(document: Document, _code_lists: CodeLists) -> Reading:
    table = AreaTable.find(document)
    assert table is not None
    is_foreigners = bool(_FOREIGNERS.search(table.title))
    if _OTHER_PART.search(table.title) and not is_foreigners:
        return Reading({})  # the sheet of Austrian citizens repeats the other two
    columns: dict[str, int] = {}
    for column, label in table.labels.items():
        year = year_of(label)
        if (year is None and re.match(r"\d|#", label)) or (year and columns.setdefault(str(year), column) != column):
            raise refusal(document.name, f"column {column_letters(column)}", f"{label!r} is not a further 1 January")
    rows = table.counts(columns).reset_index().melt("municipality_code", var_name="year", value_name="persons")
    return Reading({"area_foreigners" if is_foreigners else "area_totals": rows.astype({"year": int})})


def _has_events(document: Document) -> bool:
    table = AreaTable.find(document)
    return table is not None and len(_event_columns(table)) == len(_EVENTS)


def _read_events(document: Document, _code_lists: CodeLists) -> Reading:
    table = AreaTable.find(document)
    assert table is not None
    years = sorted(filter(None, map(year_of, table.labels.values())))
    if len(years) != 2 or years[1] - years[0] != 1:
        raise refusal(document.name, "header", "expected the population on two 1 Januaries, a year apart")
    return Reading({"area_events": table.counts(_event_columns(table)).reset_index().assign(year=years[0])})


_LAYOUT = 'a table by "Gebietseinheit", with a row for Austria (AT) and one for each municipality'
TOTALS_SOURCE = Source("area_totals", "bev_zeitreihe_jahresbeginn_gebiet", _LAYOUT, _has_totals, _read_totals)
COMPONENTS_SOURCE = Source("area_components", "bevveraend_komp_gebiet", _LAYOUT, _has_events, _read_events)
