"""The rows of each kind of table. Their fields are the columns of a file, and keys of the words."""

from typing import NamedTuple, Protocol

from gepoc_warehouse.reading.words import Words


class Label(Protocol):
    def named(self, words: Words) -> str: ...


class Row(NamedTuple):
    scenario: str
    year: int
    region_id: str
    name: str
    age_group: Label
    persons: float
    low: float | None
    high: float | None
    basis: str


class HouseholdsRow(NamedTuple):
    scenario: str
    year: int
    region_id: str
    name: str
    households: float
    low: float | None
    high: float | None
    basis: str


class ChangeRow(NamedTuple):
    scenario: str
    year: int
    region_id: str
    name: str
    births: float
    deaths: float
    net_migration: float
    change: float
    basis: str


AnyRow = Row | HouseholdsRow | ChangeRow
KEYS = ("scenario", "year", "region_id", "name", "age_group")
INTERVAL = ("low", "high")


def labels_of(row: AnyRow, words: Words) -> dict[str, str]:
    """What tells its series from the others of a scenario."""
    ages = {"age_group": row.age_group.named(words)} if isinstance(row, Row) else {}
    return {"region_id": row.region_id, "name": row.name} | ages


def interval_of(row: AnyRow) -> tuple[float, ...]:
    """Empty if it has no width."""
    if isinstance(row, ChangeRow) or row.low is None or row.high is None or row.low == row.high:
        return ()
    return row.low, row.high
