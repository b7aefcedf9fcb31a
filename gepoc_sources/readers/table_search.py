"""Finds counts by year, state and flow in a sheet of unknown layout.

Each cell is described by the labels to its left, the column headers above it and the headings of its block.
It is taken when they name one year, one state and one flow, and nothing else.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from gepoc_sources.readers.labels import names_a_total, plain_words, region_named
from gepoc_sources.readers.sheets import column_letters, is_blank, year_in

Facets = dict[str, object]

_SUBSET = re.compile(
    r"\b(maenn|frau|weibl|auslaend|inlaend|nicht ?oesterr|fremde|oesterreichisch|oesterreicher|eu\b|dritt)|jaehrig"
)
_EVERYBODY = re.compile(r"maenner und frauen|frauen und maenner")
_DERIVED = re.compile(r"sald|bilanz|volumen|netto|veraenderung|anteil|%|prozent|raten?\b|quote|\b(je|pro|auf) 1")
_NEUTRAL = re.compile(
    r"((berichts)?jahre?|bundesl\w++|region|gebiet\w*+|absolut\w*+|anzahl|personen|merkmal|staatsangehoerigkeit"
    r"|geschlecht|davon|nach|und|in|code|nuts|at\d*| )*"
)
_NUMBER = re.compile(r"[-+\N{MINUS SIGN}]?\d[\d.,'\s]*|[-.:\N{EN DASH}]")


@dataclass(frozen=True)
class Vocabulary:
    flows: Mapping[str, str]  # patterns in plain words
    topic: str  # a title of this collection
    other_topics: str  # other kinds of migration, which use the same words for their flows


@dataclass(frozen=True)
class Find:
    year: int
    state_code: int
    flow: str
    cell: object
    place: str


def search(sheet: str, grid: Sequence[Sequence[object]], vocabulary: Vocabulary) -> Iterator[Find]:
    reader = _SheetReader(sheet, vocabulary)
    for number, cells in enumerate(grid, start=1):
        filled = {column: cell for column, cell in enumerate(cells) if not is_blank(cell)}
        for column, facets in reader.read(filled):
            year, state, flow = (facets.get(name) for name in ("year", "state", "flow"))
            if isinstance(year, int) and isinstance(state, int) and isinstance(flow, str):
                yield Find(year, state, flow, filled[column], f"sheet {sheet}, cell {column_letters(column)}{number}")


def _is_number(cell: object) -> bool:
    return not isinstance(cell, str) or bool(_NUMBER.fullmatch(cell.strip()))


def _is_year_header(filled: Mapping[int, object]) -> bool:
    """Years in sequence, which may start again under the next flow. A state's counts can look just like that."""
    if any(region_named(plain_words(cell)) for cell in filled.values() if isinstance(cell, str)):
        return False
    figures = [year_in(cell) for cell in filled.values() if _is_number(cell) or year_in(cell)]
    years = [year for year in figures if year]
    return len(years) == len(figures) > 1 and all(abs(a - b) <= 1 or a == max(years) for a, b in pairwise(years))


class _SheetReader:
    def __init__(self, name: str, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._of_sheet = self._heading_facets(plain_words(name))
        self._block = dict(self._of_sheet)
        self._headers: list[dict[int, object]] = []
        self._stub: dict[int, object] = {}
        self._follows_data = False
        self._label_facets = cache(self._read_label)

    def read(self, filled: dict[int, object]) -> Iterator[tuple[int, Facets]]:
        """The columns of a row that hold usable figures, with what is known of each."""
        if len(filled) == 1:
            self._read_heading(*filled.values())
        elif _is_year_header(filled) or (filled and not any(map(_is_number, filled.values()))):
            self._headers = [*([] if self._follows_data else self._headers), filled]
            self._block.pop("unknown", None)
            self._follows_data, self._stub = False, {}
        elif filled:
            self._follows_data = True
            yield from self._read_figures(filled)

    def _read_heading(self, cell: object) -> None:
        words = plain_words(cell)
        if (re.search(self._vocabulary.topic, words) and not self._flows_in(words)) or words.startswith("tabelle"):
            self._block = dict(self._of_sheet)
        facets = {"year": year} if (year := year_in(cell)) else self._heading_facets(words)
        self._block |= facets | {"unknown": not facets and not _NEUTRAL.fullmatch(words)}
        if self._of_sheet.get("excluded"):
            self._block["excluded"] = True
        self._stub = {}

    def _flows_in(self, words: str) -> list[str]:
        return [flow for flow, pattern in self._vocabulary.flows.items() if re.search(pattern, words)]

    def _heading_facets(self, words: str) -> Facets:
        """A heading holds until another one speaks of the same thing."""
        facets: Facets = {}
        flows = self._flows_in(words)
        if flows or _DERIVED.search(words):
            facets["flow"] = flows[0] if len(flows) == 1 and not _DERIVED.search(words) else None
        if (state := region_named(words)) is not None:
            facets["state"] = state
        if re.search(self._vocabulary.other_topics, words):
            facets["off_topic"] = True
        elif re.search(self._vocabulary.topic, words):
            facets["off_topic"] = False
        if _SUBSET.search(_EVERYBODY.sub("", words)):
            facets["excluded"] = True
        elif names_a_total(words):
            facets["excluded"] = False
        return facets

    def _read_label(self, cell: object) -> Facets:
        if year := year_in(cell):
            return {"year": year}
        words = plain_words(cell)
        facets = self._heading_facets(words)
        is_known = bool(facets or _NEUTRAL.fullmatch(words) or _is_number(cell))
        is_excluded = facets.pop("excluded", False) or facets.pop("off_topic", False) or facets.get("flow", "") is None
        return facets | {"excluded": True} if is_excluded or not is_known else facets

    def _read_figures(self, filled: dict[int, object]) -> Iterator[tuple[int, Facets]]:
        has_year_columns = any(year_in(cell) for header in self._headers for cell in header.values())
        stub: dict[int, object] = {}
        for column, cell in filled.items():
            is_headed = any(self._label_facets(label).keys() - {"excluded"} for label in self._above(column))
            if _is_number(cell) and ((is_headed and column > 0) or (has_year_columns and stub)):
                break
            stub[column] = cell
        # A label that spans several rows is written in the first of them only.
        self._stub = {column: cell for column, cell in self._stub.items() if column < min(stub, default=0)} | stub
        for column in filled:
            if column not in stub and (facets := self._combined([*self._stub.values(), *self._above(column)])):
                yield column, facets

    def _above(self, column: int) -> Iterator[object]:
        """A header spans the blank cells to its right, within the span of the header above it."""
        start = 0
        for header in self._headers:
            if reaching := [position for position in header if start <= position <= column]:
                start = max(reaching)
                yield header[start]

    def _combined(self, labels: list[object]) -> Facets | None:
        own: Facets = {}
        for label in labels:
            for name, value in self._label_facets(label).items():
                # Beside a state, "Österreich" is a citizenship.
                if own.setdefault(name, value) != value:
                    return None
        facets = self._block | own
        is_citizenship = "state" in own and self._block.get("state", own["state"]) != own["state"]
        return (
            None if is_citizenship or any(facets.get(name) for name in ("excluded", "off_topic", "unknown")) else facets
        )
