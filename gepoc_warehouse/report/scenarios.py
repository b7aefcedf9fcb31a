"""The scenarios that a report shows, and what each assumes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from gepoc_warehouse.report.frames import records
from gepoc_warehouse.report.labels import INDICATORS, MINUS
from gepoc_warehouse.report.queries import Marts
from python_udfs.project import read_seed


@dataclass(frozen=True)
class Scenario:
    name: str
    label: str  # tells two versions of one name apart
    build: Marts
    is_own: bool
    last_year: int
    assumptions: list[Any]

    @property
    def is_chosen(self) -> bool:
        """Only such a scenario has more than a population."""
        return self.name == self.build.scenario

    @property
    def named_indicators(self) -> list[str]:
        named = {row.indicator for row in self.assumptions}
        return [label.lower() for indicator, label in INDICATORS.items() if indicator in named]

    def series(self, where: str = "true") -> dict[int, float]:
        """Of the country's population."""
        if self.is_chosen:
            return self.build.series("population", where=where)
        return {row.year: row.persons for row in records(self.build.scenario_population(self.name, "country", where))}

    def by_state(self) -> dict[str, dict[int, float]]:
        if self.is_chosen:
            people = self.build.state_population()
        else:
            people = self.build.scenario_population(self.name, "federalstates")
        series: dict[str, dict[int, float]] = {}
        for row in records(people):
            series.setdefault(row.region_id, {})[row.year] = row.persons
        return {region: values for region, values in series.items() if region != "AT"}


def official_variants() -> dict[str, str]:
    return {row.scenario: row.description for row in records(read_seed("forecast_scenarios"))}


def scenarios_of(marts: Marts, other: Marts | None) -> list[Scenario]:
    """Those with a future, the chosen ones first. A further one that both databases hold alike appears once."""
    builds = [marts, other] if other else [marts]
    found = [_chosen(build) for build in builds if build.future_years()]
    for scenario in (scenario for build in builds for scenario in _further(build)):
        if not any(_is_same(scenario, earlier) for earlier in found):
            found.append(scenario)
    ours = {scenario.name for scenario in found if scenario.build is marts}
    return [
        replace(each, label=f"{each.name} (second database)") if each.build is other and each.name in ours else each
        for each in found
    ]


def _chosen(build: Marts) -> Scenario:
    last_year = max(build.basis("population"))
    return Scenario(
        build.scenario, build.scenario, build, build.is_own_scenario, last_year, records(build.assumptions())
    )


def _further(build: Marts) -> list[Scenario]:
    return [
        Scenario(name, name, build, kind != "official", last_year, records(build.scenario_assumptions(name)))
        for name, kind, last_year in records(build.further_scenarios())
        if last_year > build.census_year
    ]


def _is_same(one: Scenario, other: Scenario) -> bool:
    return (one.name, one.last_year, one.assumptions) == (other.name, other.last_year, other.assumptions)


def assumption_table(columns: Sequence[list[Any]]) -> dict[tuple[str, str], list[list[str]]]:
    """For each indicator and region, every scenario's values with their years."""
    rows: dict[tuple[str, str], list[list[str]]] = {}
    for position, assumptions in enumerate(columns):
        for row in assumptions:
            cells = rows.setdefault((row.indicator, row.region_id), [[] for _ in columns])
            cells[position].append(f"{row.year}: {round(row.value, 3):,.10g}".replace("-", MINUS))
    order = {indicator: position for position, indicator in enumerate(INDICATORS)}
    return {key: rows[key] for key in sorted(rows, key=lambda key: (order.get(key[0], len(order)), key[1]))}
