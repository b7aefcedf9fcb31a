"""The rows of a user's scenarios, from all files together: against each other, and against the population."""

from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.labels import AUSTRIA
from gepoc_sources.readers.problems import Problem
from python_udfs.names import TREND, is_plain_text, official_variant, suggestion

FLOWS = ("net_migration", "immigrants", "emigrants")
TARGET = "target_residents"
HOUSING = ("extra_dwellings", "persons_per_dwelling", TARGET)
# Of a region's people, in one year. Vienna took in a twentieth in 2022.
MOST_MIGRANTS = 0.1
# Beyond these, a value is possible but more likely a slip.
USUAL = {
    "total_fertility_rate": (0.8, 3),
    "mean_age_at_childbearing": (25, 37),
    "life_expectancy_men": (70, 100),
    "life_expectancy_women": (70, 100),
}
USUAL_SHARES = {"net_migration": (0.00002, 0.03), "immigrants": (0.0002, 0.06), "emigrants": (0.0002, 0.06)}


class Assumption(NamedTuple):
    scenario: str
    indicator: str
    region_code: int
    year: int
    value: float
    file: str
    place: str
    based_on: str = ""
    title: str = ""
    note: str = ""

    def problem(self, cause: str) -> Problem:
        return Problem(self.file, self.place, cause)

    def seen_from(self, other: "Assumption") -> str:
        return self.place if self.file == other.file else f"{self.place} of {self.file}"


def check_assumptions(collection: Collection, table: pd.DataFrame) -> Iterator[Problem]:
    rows = [Assumption(*row) for row in table[list(Assumption._fields)].itertuples(index=False)]
    yield from _contradictions(rows)
    yield from _bases(rows)
    yield from _titles_and_notes(rows)
    yield from _repeated_estates(rows)
    rows = [row for row in rows if row.indicator not in HOUSING]
    people = _people_by_region(collection)
    yield from _too_many_migrants(rows, people)
    collection.notices += [*_doubtful_values(rows, people), *_overrides(rows)]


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


def _titles_and_notes(rows: list[Assumption]) -> Iterator[Problem]:
    first: dict[tuple[str, str], tuple[str, Assumption]] = {}
    for row in rows:
        for column, text in (("scenario_title", row.title), ("scenario_note", row.note)):
            if not is_plain_text(text):
                yield row.problem(f"{column} has a control character; type it again")
            elif text:
                there, earlier = first.setdefault((row.scenario, column), (text, row))
                if there != text:
                    cause = f'{column} is "{text[:60]}" here, but "{there[:60]}" on {earlier.seen_from(row)}'
                    yield row.problem(f"{cause}; one row of a scenario is enough to give it")
    # Tables and charts tell scenarios apart by their titles alone.
    owners = {TREND: TREND} | {row.scenario: row.scenario for row in rows}
    for (scenario, column), (title, row) in first.items():
        if column == "scenario_title":
            owner = official_variant(title.lower()) or owners.setdefault(title.lower(), scenario)
            if owner != scenario:
                yield row.problem(f'scenario_title "{title[:60]}" already stands for the scenario "{owner}"')


def _bases(rows: list[Assumption]) -> Iterator[Problem]:
    own = dict.fromkeys(row.scenario for row in rows)
    first: dict[str, Assumption] = {}
    for row in (row for row in rows if row.based_on):
        if (earlier := first.setdefault(row.scenario, row)).based_on != row.based_on:
            yield row.problem(
                f'based_on is "{row.based_on}" here, but "{earlier.based_on}" on {earlier.seen_from(row)}'
            )
    for name, row in first.items():
        if not (row.based_on in own or row.based_on == TREND or official_variant(row.based_on)):
            offered = ["main", TREND, *(other for other in own if other != name)]
            yield row.problem(f'based_on names no scenario "{row.based_on}".{suggestion(row.based_on, offered)}')
        chain = [name]
        while chain[-1] in first and chain[-1] not in chain[:-1]:
            chain.append(first[chain[-1]].based_on)
        if chain[-1] == name:
            yield row.problem(f"based_on leads in a circle: {' > '.join(chain)}")


def _repeated_estates(rows: list[Assumption]) -> Iterator[Problem]:
    """Two equal rows may be two estates, or one that was pasted twice."""
    first: dict[tuple[object, ...], Assumption] = {}
    for row in rows:
        if row.indicator == "extra_dwellings" and (earlier := first.setdefault(row[:5], row)) is not row:
            yield row.problem(f"this place and year have dwellings on {earlier.seen_from(row)} too; add them up")


def _too_many_migrants(rows: list[Assumption], people: dict[int, int]) -> Iterator[Problem]:
    for row in rows:
        residents = people.get(row.region_code)
        if row.indicator in FLOWS and residents and abs(row.value) > MOST_MIGRANTS * residents:
            cause = f"it is over {MOST_MIGRANTS:.0%} of the region's {residents:,} people"
            yield row.problem(f"{row.indicator} of {row.value:,.0f} a year is not plausible: {cause}")


def _doubtful_values(rows: list[Assumption], people: dict[int, int]) -> Iterator[str]:
    """One for each scenario and kind of doubt, however many rows have it."""
    women = {(r.scenario, r.region_code, r.year): r.value for r in rows if r.indicator == "life_expectancy_women"}
    doubtful: dict[tuple[str, str], list[Assumption]] = {}
    for row in rows:
        for doubt in _doubts(row, people.get(row.region_code), women.get((row.scenario, row.region_code, row.year))):
            doubtful.setdefault((row.scenario, doubt), []).append(row)
    for (_, doubt), (first, *others) in doubtful.items():
        also = f" (rows like it in this scenario: {len(others):,} more)" if others else ""
        yield f"{first.problem(f'{first.indicator} of {first.value:,.12g} {doubt}')}{also}. It is used as it stands."


def _doubts(row: Assumption, residents: int | None, life_of_women: float | None) -> Iterator[str]:
    if row.indicator in USUAL:
        lowest, highest = USUAL[row.indicator]
        if not lowest <= row.value <= highest:
            yield f"is unusual, as it lies outside {lowest} to {highest}"
        if row.indicator == "life_expectancy_men" and life_of_women and row.value > life_of_women:
            yield "is above that of women, so the two may be swapped"
        return
    if row.value % 1:
        yield "is not a whole number of people, so it may be meant in thousands"
    elif residents and 0 < abs(row.value) < USUAL_SHARES[row.indicator][0] * residents:
        yield "is very few people for the region, so it may be meant in thousands"
    if residents and abs(row.value) > (share := USUAL_SHARES[row.indicator][1]) * residents:
        yield f"is over {share:.0%} of the region's people in one year"


def _overrides(rows: list[Assumption]) -> Iterator[str]:
    """One for each scenario and indicator that has rows both for Austria and for states."""
    first_rows: dict[tuple[str, str], dict[int, Assumption]] = {}
    for row in rows:
        first_rows.setdefault((row.scenario, row.indicator), {}).setdefault(row.region_code, row)
    for by_region in first_rows.values():
        if (austria := by_region.pop(AUSTRIA, None)) and by_region:
            row, states = next(iter(by_region.values())), ", ".join(f"AT-{code}" for code in sorted(by_region))
            cause = f"{row.indicator} is given for {states}, and on {austria.seen_from(row)} for Austria"
            yield (
                f"{row.problem(cause)}. A state's value overrides Austria's there, so in the scenario "
                f'"{row.scenario}" Austria as a whole will differ from its own row.'
            )
