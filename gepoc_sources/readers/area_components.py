"""The columns of a table of components, and the sums that each of its rows states."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from gepoc_sources.readers.area_table import AreaTable
from gepoc_sources.readers.labels import plain_words
from gepoc_sources.readers.problems import refusal
from gepoc_sources.readers.sheets import column_letters

EVENTS = {"births": "lebendgeborene", "deaths": "sterbefaelle|gestorbene"}
EXTERNAL, INTERNAL = "area_external_moves", "area_internal_moves"
# For each raw table: the heading above its columns, and its names for the arrivals and the departures.
MOVES = {
    EXTERNAL: ("aussenwanderung|ausland", "immigrants", "emigrants"),
    INTERNAL: ("binnenwanderung", "internal_arrivals", "internal_departures"),
}
_ALL_MOVES = "wanderungeninsgesamt"


class _Sum(NamedTuple):
    what: str
    plus: list[int]
    minus: list[int]
    result: int


def event_columns(table: AreaTable) -> dict[str, int]:
    return {event: column for event, pattern in EVENTS.items() for column in _labelled(table, pattern)}


def move_columns(table: AreaTable, name: str) -> dict[str, int]:
    """Empty if the table lacks these moves, or has no figures for them."""
    heading, *quantities = MOVES[name]
    columns = _pair_under(table, heading)
    if not columns and (found := _labelled(table, f"({heading}).*(zu|weg)zuege")):
        cause = f'expected "Zuzüge" and "Wegzüge" side by side under {table.labels[found[0]]!r}'
        raise refusal(table.file, f"column {column_letters(found[0])}", cause)
    return {} if all(map(table.is_empty, columns)) else dict(zip(quantities, columns, strict=True))


def require_balances(table: AreaTable, start: int, end: int, moves: Mapping[str, Mapping[str, int]]) -> None:
    """`start` and `end` are the columns of the two populations."""
    for what, plus, minus, result in _sums(table, start, end, moves):
        for line, cells in (table.country, *table.areas):
            figures = {column: table.figure(cells, column) for column in (*plus, *minus, result)}
            known = {column: figure for column, figure in figures.items() if figure is not None}
            if len(known) < len(figures):
                continue
            found = sum(known[column] for column in plus) - sum(known[column] for column in minus)
            if found != known[result]:
                cause = f"{what} is {found:,.0f}, but column {column_letters(result)} has {known[result]:,.0f}"
                raise refusal(table.file, f"line {line}", f"{cause}; cells may be swapped or shifted")


def _sums(table: AreaTable, start: int, end: int, moves: Mapping[str, Mapping[str, int]]) -> Iterator[_Sum]:
    """Those that the table has the columns for."""
    events = event_columns(table)
    pairs = {"births less deaths": [events["births"], events["deaths"]]}
    pairs |= {" less ".join(pair).replace("_", " "): list(pair.values()) for pair in moves.values() if pair}
    for what, (plus, minus) in pairs.items():
        if (result := max(plus, minus) + 1) in _labelled(table, "saldo"):
            yield _Sum(what, [plus], [minus], result)
    if start + 1 in _labelled(table, "^gesamtveraenderung"):
        yield _Sum("the later population less the earlier", [end], [start], start + 1)
    if not all(moves.values()):
        return
    gains, losses = ([pair[side] for pair in pairs.values()] for side in (0, 1))
    for parts, result in zip((gains[1:], losses[1:]), _pair_under(table, _ALL_MOVES), strict=False):
        yield _Sum("the sum of external and internal moves", parts, [], result)
    for correction in _labelled(table, "^statistischekorrektur")[:1]:
        yield _Sum("the earlier population with all its changes", [start, *gains, correction], losses, end)


def _pair_under(table: AreaTable, heading: str) -> list[int]:
    """A heading spans its columns, so it may stand above the first of them only."""
    for column in _labelled(table, heading):
        for pair in ([column, column + 1], [column + 1, column]):
            if pair[0] in _labelled(table, "zuzuege") and pair[1] in _labelled(table, "wegzuege"):
                return pair
    return []


def _labelled(table: AreaTable, pattern: str) -> list[int]:
    labels = table.labels.items()
    return [column for column, label in labels if re.search(pattern, plain_words(label).replace(" ", ""))]
