"""A user's own scenarios: one row for each scenario, indicator, region and year."""

import re
from collections.abc import Iterator
from itertools import zip_longest

import pandas as pd

from gepoc_sources.readers import ogd, text, vienna
from gepoc_sources.readers.checks.assumptions import FLOWS, HOUSING, TARGET, check_assumptions
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.counts import MAX_COUNT, parse_number
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.labels import AUSTRIA, plain_words, region_named
from gepoc_sources.readers.own_columns import OwnColumns
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError, listing
from gepoc_sources.readers.records import Record, records
from gepoc_sources.readers.source import Reading, Source
from gepoc_sources.readers.split_numbers import ambiguity, holds_notes, is_number, split_number
from python_udfs.names import as_seen, is_plain_text, official_variant, scenario_named, suggestion
from python_udfs.project import LATEST_HORIZON

COLUMNS = ("SCENARIO", "INDICATOR", "REGION_ID", "YEAR", "VALUE")
BASE = "BASED_ON"
_TEXTS = {"title": "SCENARIO_TITLE", "note": "SCENARIO_NOTE"}
_HEADER = OwnColumns(COLUMNS, optional=(BASE, *_TEXTS.values()))
KEY = ["scenario", "indicator", "region_code", "year"]
PLAUSIBLE = {
    "total_fertility_rate": (0.5, 4.5),
    "mean_age_at_childbearing": (20, 42),
    "life_expectancy_men": (55, 110),
    "life_expectancy_women": (55, 110),
    "persons_per_dwelling": (0.1, 6),
}
_INDICATORS = (*PLAUSIBLE, *FLOWS, "extra_dwellings", TARGET)
# No municipality is smaller, and a spreadsheet may have stored 5.000 as 5.
_LEAST_TARGET = 30
_VIENNA_DISTRICT = "9(?:0[1-9]|1[0-9]|2[0-3])"
_CITY_CODE = re.compile(f"{_VIENNA_DISTRICT}[0-9]{{2}}")
_IN_QUOTES = re.compile(r"""(["'])[^"']*\1""")


def _read(document: Document, _code_lists: CodeLists) -> Reading:
    header = _HEADER.header_of(document)
    filled = list(text.rows(document, header))
    names, notices = _names(document, header)
    notes = _notes_after_values(header, filled)
    rows, problems, places = {}, [], {}
    for line, written, cells in filled:
        try:
            if any(cells[header.named_width :]):
                raise ValueError(
                    "there are more values than columns; put a note or a decimal comma in quotes, or use a point"
                )
            if number := next(filter(None, (split_number(written, at) for at in notes)), None):
                raise ValueError(ambiguity(number))
            by_column = dict(zip_longest(header.columns[: header.named_width], cells, fillvalue=""))
            rows[line] = (*_parse(by_column | {"SCENARIO": names[line]}), scenario_named(by_column.get(BASE, "")))
            if rows[line][1] in HOUSING:
                places[line] = ogd.as_typed(by_column["REGION_ID"])
        except ValueError as error:
            problems.append(Problem(document.name, f"line {line}", str(error)))
    notices += _codes_of_two_meanings(document, places)
    if problems or not rows:
        raise RawDataError(problems or [Problem(document.name, WHOLE_FILE, "no assumption follows the header")])
    piece = pd.DataFrame(rows.values(), columns=[*KEY, "value", "based_on"])
    texts = {"typed_name": names} | {field: _as_written(document, header, name) for field, name in _TEXTS.items()}
    piece = piece.assign(file=document.name, place=[f"line {line}" for line in rows])
    piece = piece.assign(**{field: [by_line.get(line, "") for line in rows] for field, by_line in texts.items()})
    return Reading({}, piece=piece, notices=notices)


def _as_written(document: Document, header: text.Header, name: str) -> dict[int, str]:
    """A column's text by line, with any quotes that are part of it."""
    if name not in header.columns:
        return {}
    column = header.columns.index(name)
    lines = records(document.name, text.body(document.read(), header), header.delimiter, header.line)
    return {line: as_seen("".join(cells[column : column + 1])) for line, _, cells in lines}


def _names(document: Document, header: text.Header) -> tuple[dict[int, str], tuple[str, ...]]:
    """Each line's scenario as it was typed, and a notice for each name that a spreadsheet may have changed."""
    column, typed_rows = header.columns.index("SCENARIO"), document.typed_rows()
    names: dict[int, str] = {}
    notices: dict[str, str] = {}
    for line, name in _as_written(document, header, "SCENARIO").items():
        names[line] = text.clean(name) if _IN_QUOTES.fullmatch(name) else name
        if typed_rows and not isinstance(cell := typed_rows[line - 1][column], str):
            names[line] = f"{cell:.15g}" if isinstance(cell, float) else name
            notice = (
                f"{document.name}, line {line}: the scenario's name is stored as a number or date, and is read as "
                f'"{names[line].lower()}". If you typed something else, such as 1.10 or 007, format the column as '
                "text and type the name again."
            )
            notices.setdefault(names[line], notice)
    return names, tuple(notices.values())


def _codes_of_two_meanings(document: Document, places: dict[int, str]) -> tuple[str, ...]:
    """91001 is Favoriten, but the city's code of 9100101. It is refused in a file that has other codes of the city."""
    of_city = {line: code for line, code in places.items() if _CITY_CODE.fullmatch(code)}
    doubtful = {code: line for line, code in reversed(of_city.items()) if code.endswith("01")}
    doubts = [
        Problem(
            document.name,
            f"line {line}",
            f"{code} is the whole of Vienna's district {int(code[1:3])}, but the city writes its registration district "
            f"{code}01 so too; write {code[:3]} for the district, or {code}01 for the registration district",
        )
        for code, line in sorted(doubtful.items())
    ]
    if doubts and set(of_city.values()) - set(doubtful):
        raise RawDataError(doubts)
    return tuple(f"{doubt}. It is taken as the whole district." for doubt in doubts)


def _notes_after_values(header: text.Header, rows: list[Record]) -> list[int]:
    """The columns that an unquoted comma in a value could push a figure into."""
    following = range(header.columns.index("VALUE") + 1, header.named_width) if header.delimiter == "," else ()
    return [
        at
        for at in following
        if header.columns[at] not in (*COLUMNS, BASE)
        and (
            holds_notes(header.columns[at], (is_number("".join(row.cells[at : at + 1])) for row in rows))
            or all(split_number(row.text, at) for row in rows)  # in a short file, every value may have been split
        )
    ]


def _parse(cells: dict[str, str]) -> tuple[str, str, int, int, float]:
    scenario, indicator = cells["SCENARIO"].lower(), re.sub(r"[\s-]", "_", cells["INDICATOR"].lower())
    if not is_plain_text(scenario):
        raise ValueError(f"the scenario's name {scenario[:40]!r} has a control character; type it again")
    # dbt would take braces in a var for a template.
    if not scenario or re.search("[{}]", scenario):
        raise ValueError("the scenario needs a name, without braces")
    if variant := official_variant(scenario):
        hint = " (a spreadsheet turns 007 into 7, unless the cell is formatted as text)" if scenario.isdecimal() else ""
        raise ValueError(f"{cells['SCENARIO']!r} names the official variant {variant}; choose another name{hint}")
    if indicator not in _INDICATORS:
        raise ValueError(f"there is no indicator {indicator[:40]!r}.{suggestion(indicator, _INDICATORS)}")
    year = ogd.as_typed(cells["YEAR"])
    if not (re.fullmatch("[0-9]{4}", year) and 1900 <= int(year) < LATEST_HORIZON):
        raise ValueError(f"{year[:40]!r} is not a year before {LATEST_HORIZON}")
    region = _place(cells["REGION_ID"]) if indicator in HOUSING else _region(cells["REGION_ID"])
    return scenario, indicator, region, int(year), _value(indicator, cells["VALUE"])


def _region(cell: str) -> int:
    match = re.fullmatch("AT(?:-([1-9]))?", cell.upper())
    code = int(match[1] or AUSTRIA) if match else region_named(plain_words(cell))
    if code is None:
        raise ValueError(f"there is no region {cell[:40]!r}; write AT for Austria, or AT-1 to AT-9 for a state")
    return code


def _place(cell: str) -> int:
    """A district of Vienna is a municipality here. Whether the code exists is checked by the projection."""
    code = ogd.as_typed(cell)
    if re.fullmatch(f"{_VIENNA_DISTRICT}(0[01])?", code):  # the city writes Favoriten as 91000
        return int(f"{code[:3]}01")
    if _CITY_CODE.fullmatch(code):
        return vienna.registration_district(code)
    if not re.fullmatch("[1-9][0-9]{4}|9[0-9]{6}", code) or code == "90001":
        raise ValueError(
            f"housing needs the code of a municipality, or of a district or registration district of Vienna, not "
            f"{cell[:40]!r}; `gepoc place` shows a place's code"
        )
    return int(code)


def _value(indicator: str, cell: str) -> float:
    if indicator == "extra_dwellings":
        if (dwellings := parse_number(cell)) % 1:
            raise ValueError(f"extra_dwellings of {cell} is not a whole number of dwellings")
        return dwellings
    if indicator == TARGET:
        if (residents := parse_number(cell)) % 1 or not _LEAST_TARGET <= residents <= MAX_COUNT:
            raise ValueError(
                f"{TARGET} of {cell} is not plausible; give all the people of the place, at least {_LEAST_TARGET}, "
                "as a whole number without a thousands separator"
            )
        return residents
    if indicator in FLOWS:
        value = parse_number(cell)
        if value < 0 and indicator != "net_migration":
            raise ValueError(f"{indicator} cannot be negative; only net_migration can")
        if abs(value) < 100 and not value.is_integer():
            raise ValueError(f"{indicator} of {cell} is not plausible; give persons a year, not a rate or thousands")
        return value
    # No rate or age reaches a thousand, so a mark always separates decimals.
    value = float(cell.replace(",", ".")) if re.fullmatch(r"\d+[.,]\d+", cell) else parse_number(cell)
    lowest, highest = PLAUSIBLE[indicator]
    if not lowest <= value <= highest:
        raise ValueError(f"{indicator} of {cell} is not plausible; expected {lowest} to {highest}")
    return value


def _assemble(collection: Collection, pieces: dict[str, pd.DataFrame]) -> Iterator[Problem]:
    """A scenario may be spread over files and sheets, which count as one list of rows."""
    rows = pd.concat(pieces.values(), ignore_index=True)
    # One row is enough to give a scenario's base, title or note.
    by_scenario = rows.groupby("scenario")
    given = {field: by_scenario[field].transform("max") for field in ("based_on", *_TEXTS)}
    given["title"] = given["title"].where(given["title"] != "", by_scenario["typed_name"].transform("first"))
    collection.put(listing(pieces), "assumptions", rows.assign(**given).drop(columns="typed_name").drop_duplicates(KEY))
    return check_assumptions(collection, rows)


SOURCE = Source(
    name="assumptions",
    file_name_pattern="(?!)",  # no name marks it, as a file of notes may be called assumptions too
    expected_content=_HEADER.expected,
    recognises=_HEADER.are_meant_in,
    read=_read,
    assemble=_assemble,
)
