"""The rows for states and districts in a table by "Gebietseinheiten", which the municipalities must add up to."""

from collections import defaultdict
from collections.abc import Iterable

from gepoc_sources.readers import ogd
from gepoc_sources.readers.area_status import linked_codes
from gepoc_sources.readers.labels import STATES

_STATES_BY_NUTS = dict(
    zip(("AT11", "AT21", "AT12", "AT31", "AT32", "AT22", "AT33", "AT34", "AT13"), STATES, strict=True)
)
_VIENNA = 9

Row = tuple[int, list[str]]


def larger_area(cell: str) -> int:
    """The code of the state or district that a row's first cell names, or else 0."""
    label = ogd.as_typed(cell).upper()
    if label in _STATES_BY_NUTS or label == str(ogd.UNDIVIDED_VIENNA):
        return _STATES_BY_NUTS.get(label, _VIENNA)
    return int(label) if label.isdecimal() and len(label) == 3 else 0


def subtotals(rows: Iterable[Row], municipalities: Iterable[int]) -> list[tuple[list[Row], list[int]]]:
    """Rows, and the municipalities that they cover; districts first.

    Two districts that have exchanged a municipality go together, because the sheets by citizenship leave it in its
    old district for the years before.
    """
    pooled = linked_codes(per=100)
    by_district, by_state = defaultdict(list), defaultdict(list)
    for code in municipalities:
        by_district[pooled.get(code // 100, code // 100)].append(code)
        by_state[code // 10_000].append(code)
    districts: dict[int, dict[int, Row]] = defaultdict(dict)
    states = []
    for row in rows:
        if (area := larger_area(row[1][0])) in STATES:
            states.append(([row], by_state[area]))
        elif area:
            districts[pooled.get(area, area)][area] = row
    whole = [
        (list(districts[pool].values()), codes)
        for pool, codes in by_district.items()
        if {code // 100 for code in codes} == set(districts[pool])
    ]
    return whole + states
