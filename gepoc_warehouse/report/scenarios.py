"""The scenarios that a report shows, and what each assumes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from gepoc_warehouse.reading.reader import Assumption
from gepoc_warehouse.reading.scenarios import Scenario
from gepoc_warehouse.report.frames import records
from gepoc_warehouse.report.labels import INDICATORS, MINUS, WORDS
from gepoc_warehouse.report.queries import Marts


@dataclass(frozen=True)
class Shown:
    """A scenario of one of the report's databases."""

    held: Scenario
    label: str  # tells two versions of one name apart
    build: Marts
    assumptions: list[Assumption]

    @property
    def is_chosen(self) -> bool:
        """Only such a scenario has more than a population."""
        return self.held.is_chosen

    @property
    def authors(self) -> str:
        return " ".join(self.held.authors(WORDS, self.build.is_synthetic))

    @property
    def summary(self) -> str:
        return self.held.summary(WORDS, {row.indicator for row in self.assumptions})

    def series(self, where: str = "true") -> dict[int, float]:
        """Of the country's population."""
        if self.is_chosen:
            return self.build.series("population", where=where)
        people = self.build.scenario_population(self.held.name, "country", where)
        return {row.year: row.persons for row in records(people)}

    def by_state(self) -> dict[str, dict[int, float]]:
        if self.is_chosen:
            people = self.build.state_population()
        else:
            people = self.build.scenario_population(self.held.name, "federalstates")
        series: dict[str, dict[int, float]] = {}
        for row in records(people):
            series.setdefault(row.region_id, {})[row.year] = row.persons
        return {region: values for region, values in series.items() if region != "AT"}


def scenarios_of(marts: Marts, other: Marts | None) -> list[Shown]:
    """Those with a future, the chosen ones first. A further one that both databases hold alike appears once."""
    candidates = [
        Shown(held, held.title, build, build.reader.assumptions(held.name))
        for build in filter(None, (marts, other))
        for held in build.reader.scenarios
        if held.future
    ]
    found: list[Shown] = []
    for each in sorted(candidates, key=lambda each: not each.is_chosen):
        if each.is_chosen or _identity(each) not in map(_identity, found):
            found.append(each)
    ours = {each.held.name for each in found if each.build is marts}
    return [
        replace(each, label=f"{each.label} (second database)")
        if each.build is other and each.held.name in ours
        else each
        for each in found
    ]


def _identity(shown: Shown) -> tuple[object, ...]:
    return shown.held.name, shown.held.based_on, shown.held.last_year, shown.assumptions


def assumption_table(columns: Sequence[list[Assumption]]) -> dict[tuple[str, str], list[list[str]]]:
    """For each indicator and region, every scenario's values with their years."""
    rows: dict[tuple[str, str], list[list[str]]] = {}
    for position, assumptions in enumerate(columns):
        for row in assumptions:
            cells = rows.setdefault((row.indicator, row.region_id), [[] for _ in columns])
            cells[position].append(f"{row.year}: {round(row.value, 3):,.10g}".replace("-", MINUS))
    order = {indicator: position for position, indicator in enumerate(INDICATORS)}
    return {key: rows[key] for key in sorted(rows, key=lambda key: (order.get(key[0], len(order)), key[1]))}
