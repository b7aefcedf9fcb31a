"""The rows of a user's scenarios, from all files together: against each other, and against the population."""

from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from python_udfs.readers.collection import Collection
from python_udfs.readers.labels import AUSTRIA
from python_udfs.readers.problems import Problem

FLOWS = ("net_migration", "immigrants", "emigrants")
# Of a region's people, in one year. Vienna took in a twentieth in 2022.
MOST_MIGRANTS = 0.1


class Assumption(NamedTuple):
    scenario: str
    indicator: str
    region_code: int
    year: int
    value: float
    file: str
    place: str

    def problem(self, cause: str) -> Problem:
        return Problem(self.file, self.place, cause)

    def seen_from(self, other: "Assumption") -> str:
        return self.place if self.file == other.file else f"{self.place} of {self.file}"


def faults_in(collection: Collection, table: pd.DataFrame) -> Iterator[Problem]:
    rows = [Assumption(*row) for row in table[list(Assumption._fields)].itertuples(index=False)]
    yield from _contradictions(rows)
    yield from _too_many_migrants(rows, _people_by_region(collection))


def _people_by_region(collection: Collection) -> dict[int, int]:
    counted = collection.table("workbook_population").query(f"year == year.max() and state_code != {AUSTRIA}")
    people = {int(str(state)): int(rows.sum()) for state, rows in counted.groupby("state_code")["persons"]}
    return people | {AUSTRIA: sum(people.values())}


def _contradictions(rows: list[Assumption]) -> Iterator[Problem]:
    first: dict[tuple[str, str, int, int], Assumption] = {}
    flows: dict[tuple[str, int], dict[str, Assumption]] = {}
    for row in rows:
        earlier = first.setdefault((row.scenario, row.indicator, row.region_code, row.year), row)
        if earlier.value != row.value:
            there = f"{earlier.value:.12g} on {earlier.seen_from(row)}"
            yield row.problem(f"{row.indicator} is {row.value:.12g} here, but {there}")
        named = flows.setdefault((row.scenario, row.region_code), {})
        if set(FLOWS) - set(named) == {row.indicator}:
            others = " and ".join(named[flow].seen_from(row) for flow in FLOWS if flow in named)
            cause = f"{', '.join(FLOWS)} are all given for one region (here, on {others})"
            yield row.problem(f"{cause}; keep two, since the third follows")
        named.setdefault(row.indicator, row)
    for net in (row for row in first.values() if row.indicator == "net_migration"):
        for flow, least in (("immigrants", net.value), ("emigrants", -net.value)):
            if (other := first.get((net.scenario, flow, net.region_code, net.year))) and other.value < least:
                there = f"{other.value:,.0f} {flow} of {other.seen_from(net)}"
                yield net.problem(f"net_migration of {net.value:,.0f} needs more than the {there}")


def _too_many_migrants(rows: list[Assumption], people: dict[int, int]) -> Iterator[Problem]:
    for row in rows:
        residents = people.get(row.region_code)
        if row.indicator in FLOWS and residents and abs(row.value) > MOST_MIGRANTS * residents:
            cause = f"it is over {MOST_MIGRANTS:.0%} of the region's {residents:,} people"
            yield row.problem(f"{row.indicator} of {row.value:,.0f} a year is not plausible: {cause}")
