"""A user's own scenarios: one row for each scenario, indicator, region and year."""

import re
from collections.abc import Iterator
from typing import Any

import pandas as pd

from python_udfs.project import LATEST_HORIZON
from python_udfs.readers import ogd, text
from python_udfs.readers.code_lists import CodeLists
from python_udfs.readers.collection import Collection
from python_udfs.readers.counts import parse_number
from python_udfs.readers.documents import Document
from python_udfs.readers.labels import AUSTRIA, plain_words, region_named
from python_udfs.readers.problems import WHOLE_FILE, Problem, RawDataError, refusal
from python_udfs.readers.source import Reading, Source
from python_udfs.variables import official_variant, suggestion

COLUMNS = ("SCENARIO", "INDICATOR", "REGION_ID", "YEAR", "VALUE")
KEY = ["scenario", "indicator", "region_code", "year"]
PLAUSIBLE = {
    "total_fertility_rate": (0.5, 4.5),
    "mean_age_at_childbearing": (20, 42),
    "life_expectancy_men": (55, 110),
    "life_expectancy_women": (55, 110),
}
FLOWS = ("net_migration", "immigrants", "emigrants")
# Of a region's people, in one year. Vienna took in a twentieth in 2022.
MOST_MIGRANTS = 0.1


def _recognises(document: Document) -> bool:
    """With one column misspelt it is still meant as assumptions, and must not be passed over."""
    return any(text.find_header(document, set(COLUMNS) - {column}) for column in COLUMNS)


def _read(document: Document, _code_lists: CodeLists) -> Reading:
    header = text.find_header(document, COLUMNS)
    if header is None or any(header.columns.count(column) > 1 for column in COLUMNS):
        raise refusal(document.name, "header", f"expected {SOURCE.expected_content}, each once")
    rows, problems = {}, []
    for line, cells in text.rows(document.read(), header):
        try:
            if any(cells[header.named_width :]):
                raise ValueError("there are more values than columns; put a decimal comma in quotes, or use a point")
            rows[line] = _parse(dict(zip(header.columns, [*cells, *[""] * len(header.columns)], strict=False)))
        except ValueError as error:
            problems.append(Problem(document.name, f"line {line}", str(error)))
    if problems or not rows:
        raise RawDataError(problems or [Problem(document.name, WHOLE_FILE, "no assumption follows the header")])
    return Reading({}, piece=pd.DataFrame.from_dict(rows, orient="index", columns=[*KEY, "value"]))


def _parse(cells: dict[str, str]) -> tuple[str, str, int, int, float]:
    scenario, indicator = cells["SCENARIO"].lower(), re.sub(r"[\s-]", "_", cells["INDICATOR"].lower())
    # dbt would take braces in a var for a template.
    if not scenario or not scenario.isprintable() or re.search("[{}]", scenario):
        raise ValueError("the scenario needs a name, without braces")
    if variant := official_variant(scenario):
        raise ValueError(f"{cells['SCENARIO']!r} names the official variant {variant}; choose another name")
    if indicator not in (*PLAUSIBLE, *FLOWS):
        raise ValueError(f"there is no indicator {indicator[:40]!r}.{suggestion(indicator, [*PLAUSIBLE, *FLOWS])}")
    year = ogd.as_typed(cells["YEAR"])
    if not (re.fullmatch("[0-9]{4}", year) and 1900 <= int(year) < LATEST_HORIZON):
        raise ValueError(f"{year[:40]!r} is not a year before {LATEST_HORIZON}")
    return scenario, indicator, _region(cells["REGION_ID"]), int(year), _value(indicator, cells["VALUE"])


def _region(cell: str) -> int:
    match = re.fullmatch("AT(?:-([1-9]))?", cell.upper())
    code = int(match[1] or AUSTRIA) if match else region_named(plain_words(cell))
    if code is None:
        raise ValueError(f"there is no region {cell[:40]!r}; write AT for Austria, or AT-1 to AT-9 for a state")
    return code


def _value(indicator: str, cell: str) -> float:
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
    counted = collection.table("workbook_population").query(f"year == year.max() and state_code != {AUSTRIA}")
    people = counted.groupby("state_code")["persons"].sum().to_dict()
    for file, rows in pieces.items():
        faults = [*_contradictions(rows), *_too_many_migrants(rows, people | {AUSTRIA: sum(people.values())})]
        yield from (Problem(file, f"line {line}", cause) for line, cause in faults)
        yield from collection.add(file, "assumptions", rows.drop_duplicates(KEY))


def _contradictions(rows: pd.DataFrame) -> Iterator[tuple[int, str]]:
    first: dict[tuple[Any, ...], tuple[int, float]] = {}
    flows: dict[tuple[str, int], set[str]] = {}
    for line, *key, value in rows.itertuples():
        earlier_line, earlier = first.setdefault(tuple(key), (line, value))
        if earlier != value:
            yield line, f"{key[1]} is {value:g} here, but {earlier:g} on line {earlier_line}"
        named = flows.setdefault((key[0], key[2]), set())
        if set(FLOWS) - named == {key[1]}:
            yield line, f"{', '.join(FLOWS)} are all given for one region; keep two, since the third follows"
        named.add(key[1])
    for (scenario, indicator, *place), (line, net) in first.items():
        for flow, least in (("immigrants", net), ("emigrants", -net)) if indicator == "net_migration" else ():
            other_line, persons = first.get((scenario, flow, *place), (0, least))
            if persons < least:
                yield (
                    line,
                    f"net_migration of {net:,.0f} needs more than the {persons:,.0f} {flow} of line {other_line}",
                )


def _too_many_migrants(rows: pd.DataFrame, people: dict[Any, int]) -> Iterator[tuple[int, str]]:
    for line, _, indicator, region, _, value in rows[rows["indicator"].isin(FLOWS)].itertuples():
        if people.get(region) and abs(value) > MOST_MIGRANTS * people[region]:
            cause = f"it is over {MOST_MIGRANTS:.0%} of the region's {people[region]:,} people"
            yield line, f"{indicator} of {value:,.0f} a year is not plausible: {cause}"


SOURCE = Source(
    name="assumptions",
    file_name_pattern="(?!)",  # no name marks it, as a file of notes may be called assumptions too
    expected_content=f"a header with the columns {', '.join(COLUMNS).lower()}",
    recognises=_recognises,
    read=_read,
    assemble=_assemble,
)
