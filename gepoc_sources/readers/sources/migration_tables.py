"""The table collections with migration by year and state, or the same figures in a plain CSV file."""

import re
from dataclasses import dataclass

import pandas as pd

from gepoc_sources.readers import ogd
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.counts import as_count, cell_number, parse_count
from gepoc_sources.readers.delimited import DelimitedFile
from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.grids import require_grid, without_totals
from gepoc_sources.readers.labels import AUSTRIA, STATES, plain_words
from gepoc_sources.readers.problems import WHOLE_FILE, Problem, RawDataError, listing, refusal
from gepoc_sources.readers.source import Reading, Source
from gepoc_sources.readers.table_search import Find, Vocabulary, search
from gepoc_sources.readers.text import find_header
from gepoc_sources.readers.workbooks import own_sheets

KEY = ["year", "state_code", "flow"]
TITLE_ROWS = 3
# Until then only moves across a municipal border were counted, so the moves within a state are not comparable.
FIRST_YEAR_OF_ALL_MOVES = 2002
_NOT_AVAILABLE = (".", ":")
_ZERO = ("-", "\N{EN DASH}")


@dataclass(frozen=True)
class TableCollection:
    name: str
    file_name_pattern: str
    vocabulary: Vocabulary
    optional_flows: tuple[str, ...] = ()
    # Arrivals and departures between states: equal in sum, and with no agreed meaning for Austria.
    balanced_flows: tuple[str, ...] = ()

    @property
    def source(self) -> Source:
        expected = f"an .ods or .xlsx workbook with a table by year and federal state, or {self._plain_layout}"
        return Source(self.name, self.file_name_pattern, expected, self._recognises, self._read, reads_workbooks=True)

    @property
    def _required_flows(self) -> list[str]:
        return [flow for flow in self.vocabulary.flows if flow not in self.optional_flows]

    @property
    def _csv_columns(self) -> list[str]:
        return [column.upper() for column in ("year", "state_code", *self._required_flows)]

    @property
    def _plain_layout(self) -> str:
        return f"a CSV file with the columns {', '.join(self._csv_columns).lower()} (see docs/reference/file-rules.md)"

    def _recognises(self, document: Document) -> bool:
        if not document.is_workbook:
            return find_header(document, self._csv_columns) is not None
        for name in own_sheets(document.workbook):
            for row in document.workbook.get_sheet_by_name(name).to_python(nrows=TITLE_ROWS):
                title = plain_words(row[0]) if row else ""
                if re.search(self.vocabulary.topic, title) and "bundesl" in title:
                    return True
        return self.source.is_named_by(document.name)

    def _read(self, document: Document, _code_lists: CodeLists) -> Reading:
        if not document.is_workbook:
            return self._checked(document.name, self._read_csv(document))
        try:
            return self._checked(document.name, self._search(document))
        except RawDataError as error:
            advice = f"if the table is whole, replace this file with {self._plain_layout}"
            raise RawDataError(Problem(p.file, p.place, f"{p.cause}; {advice}") for p in error.problems) from error

    def _checked(self, file: str, rows: pd.DataFrame) -> Reading:
        states = rows[rows["state_code"] != AUSTRIA]
        if states.empty:
            raise refusal(file, WHOLE_FILE, f"found no {listing(self._required_flows)} by year and federal state")
        years = range(states["year"].min(), states["year"].max() + 1)
        for flow in self.vocabulary.flows:
            of_flow = states[states["flow"] == flow]
            own_years = of_flow["year"].unique() if flow in self.optional_flows else years
            require_grid(file, of_flow, {"year": own_years, "state_code": STATES}, flow=flow)
        if self.balanced_flows:
            _require_balance(file, states, *self.balanced_flows)
            rows = states[(states["flow"] != "moves_within") | (states["year"] >= FIRST_YEAR_OF_ALL_MOVES)]
        return Reading({"migration_table_totals": without_totals(file, rows, KEY, {"state_code": AUSTRIA})})

    def _read_csv(self, document: Document) -> pd.DataFrame:
        flows = [flow for flow in self.vocabulary.flows if find_header(document, [*self._csv_columns, flow.upper()])]
        file = DelimitedFile(document, ["YEAR", "STATE_CODE", *map(str.upper, flows)])
        wide = file.frame(
            year=file.decode("YEAR", ogd.year),
            state_code=file.decode("STATE_CODE", _state_code),
            **{flow: file.decode(flow.upper(), parse_count) for flow in flows},
        )
        file.report_duplicates(wide, ["year", "state_code"])
        file.raise_problems()
        return wide.melt(["year", "state_code"], var_name="flow", value_name="persons")

    def _search(self, document: Document) -> pd.DataFrame:
        found: dict[tuple[int, int, str], tuple[int, str]] = {}
        for name in own_sheets(document.workbook):
            grid = document.workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            finds = [
                find for find in search(name, grid, self.vocabulary) if str(find.cell).strip() not in _NOT_AVAILABLE
            ]
            # A sheet about the country alone may break it down in ways that the search does not know.
            for find in finds if any(find.state_code != AUSTRIA for find in finds) else ():
                persons = _count(document.name, find)
                earlier, place = found.setdefault((find.year, find.state_code, find.flow), (persons, find.place))
                if earlier != persons:
                    cause = (
                        f"{persons:,} here and {earlier:,} in {place} both seem to be the {find.flow} of {find.year}"
                    )
                    raise refusal(document.name, find.place, cause)
        return pd.DataFrame([(*key, persons) for key, (persons, _) in found.items()], columns=[*KEY, "persons"])


def _require_balance(file: str, states: pd.DataFrame, arrivals: str, departures: str) -> None:
    sums = states.groupby(["year", "flow"])["persons"].sum().unstack()
    for year, row in sums[sums[arrivals] != sums[departures]].iterrows():
        cause = f"the states' {arrivals} sum to {row[arrivals]:,.0f}, but their {departures} to {row[departures]:,.0f}"
        raise refusal(file, f"year {year}", cause)


def _state_code(cell: str) -> int:
    if ogd.code_of(cell) not in (AUSTRIA, *STATES):
        raise ValueError(f"{cell} is not a state code from 1 to 9, or 0 for Austria")
    return ogd.code_of(cell)


def _count(file: str, find: Find) -> int:
    try:
        return 0 if str(find.cell).strip() in _ZERO else as_count(cell_number(find.cell))
    except ValueError as error:
        raise refusal(file, find.place, str(error)) from error


EXTERNAL_SOURCE = TableCollection(
    name="external_migration_tables",
    file_name_pattern=r"tabellensammlung.au(ss|ß)enwanderung",
    vocabulary=Vocabulary(
        flows={"immigration": r"zuzu|zuwander|einwander", "emigration": r"wegzu|fortzu|abwander|auswander"},
        topic=r"aussenwanderung|(dem|das|ins) ausland\b|internationale",
        other_topics=r"binnen|innerhalb|anderen? bundesl|wanderungen insgesamt",
    ),
).source
INTERNAL_SOURCE = TableCollection(
    name="internal_migration_tables",
    file_name_pattern=r"tabellensammlung.binnenwanderung",
    vocabulary=Vocabulary(
        flows={
            "internal_arrivals": r"zuzu|zuwander",
            "internal_departures": r"wegzu|fortzu|abwander",
            "moves_within": r"innerhalb (des|eines|der) bundesl",
        },
        topic=r"binnenwanderung|innerhalb oesterreichs|(zwischen( den)?|anderen?) bundesl",
        other_topics=r"aussenwanderung|ausland\b|internationale|wanderungen insgesamt|gemeinde|bezirk",
    ),
    optional_flows=("moves_within",),
    balanced_flows=("internal_arrivals", "internal_departures"),
).source
