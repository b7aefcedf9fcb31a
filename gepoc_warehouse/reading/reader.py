"""The marts as the front ends read them, whichever release built the database."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import duckdb

from gepoc_places.places import Place
from gepoc_warehouse.database import connect
from gepoc_warehouse.errors import GepocError, UsageError
from gepoc_warehouse.reading.finding import PlaceFinder
from gepoc_warehouse.reading.places import read_groups, read_places
from gepoc_warehouse.reading.scenarios import Scenario, read_scenarios
from gepoc_warehouse.reading.upgrade import marts_of, upgrade
from gepoc_warehouse.reading.words import words_of
from python_udfs.names import scenario_named, suggestion
from python_udfs.years import runs_of

Row = dict[str, Any]

_STATES_AND_COUNTRY = ("country", "federalstates")


class Assumption(NamedTuple):
    indicator: str
    region_id: str
    year: int
    value: float


class Reader:
    """It adds temporary views to its connection. `opened` gives it one of its own."""

    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self.connection = connection
        stored = marts_of(connection)
        # Without the planning marts there are no groups of regions, and at most a place's total has an interval.
        self.is_current = "population_by_age_group" in stored
        self.has_households = "households" in stored
        upgrade(connection)
        [self.constants] = self.rows("from model_constants")
        self.method: str = self.constants["method"]
        self.scenarios = read_scenarios(connection)
        self.chosen = next(scenario for scenario in self.scenarios if scenario.is_chosen)

    @property
    def is_synthetic(self) -> bool:
        return bool(self.constants["is_synthetic"])

    def rows(self, query: str, *parameters: object) -> list[Row]:
        result = self.connection.execute(query, parameters)
        columns = [column[0] for column in result.description]
        return [dict(zip(columns, row, strict=True)) for row in result.fetchall()]

    def tuples(self, query: str, *parameters: object) -> list[tuple[Any, ...]]:
        return self.connection.execute(query, parameters).fetchall()

    def scenario(self, asked: str | None) -> Scenario:
        """By its name, its title or a variant's number, however it is spelt; the chosen one if none is asked for."""
        held = {scenario.name: scenario for scenario in self.scenarios}
        name = self.chosen.name if asked is None else scenario_named(asked)
        if name not in held:
            name = next((each.name for each in self.scenarios if each.title.lower() == name), name)
        if name not in held:
            advice = "`gepoc project` adds others."
            if not self.is_current or self.method == "paper":
                advice = f"It can hold only one. After `gepoc build --var method=refined`, {advice}"
            raise UsageError(f'The database does not hold the scenario "{asked}".{suggestion(name, held)} {advice}')
        return held[name]

    def forecast_note(self) -> str:
        """Which years of the chosen scenario must not be credited to Statistics Austria; empty if there are none."""
        if self.chosen.kind == "official" and "continuation" not in self.chosen.future:
            return ""
        return " ".join(self.chosen.authors(words_of("en"), self.is_synthetic))

    def assumptions(self, scenario: str) -> list[Assumption]:
        """What it assumes itself, without its base."""
        query = "select indicator, region_id, year, value::double from assumptions_by_scenario where scenario = ?"
        return [Assumption(*row) for row in self.tuples(f"{query} order by all", scenario)]

    @cached_property
    def places(self) -> list[Place]:
        return read_places(self.connection)

    @cached_property
    def groups(self) -> list[Place]:
        return read_groups(self.connection, self.places)

    @cached_property
    def finder(self) -> PlaceFinder:
        return PlaceFinder(self.places, self.groups if self.is_current else None)

    @cached_property
    def names(self) -> dict[str, str]:
        return dict(self.tuples("select region_id, min(name) from regions group by all"))

    def provenance(self, mart: str, level: str) -> dict[int, Row]:
        """By year, for the chosen scenario."""
        return self.provenances.get((mart, level), {})

    @cached_property
    def provenances(self) -> dict[tuple[str, str], dict[int, Row]]:
        """The mart calls whatever is no official variant an own scenario. `scenario_years` tells those apart."""
        authors = {year: author for author, years in self.chosen.future.items() for year in years}
        found: dict[tuple[str, str], dict[int, Row]] = {}
        for row in self.rows("from provenance order by quantity, year"):
            mart, level, year = row["quantity"], row["region_level"], row["year"]
            if row["forecast_by"] == "own_scenario" and (self.chosen.kind == "trend" or level in _STATES_AND_COUNTRY):
                # A year's events lead to the next 1 January.
                row["forecast_by"] = authors.get(year + (mart != "population")) or authors.get(year, "own_scenario")
            found.setdefault((mart, level), {})[year] = row
        return found

    def people_of_areas(
        self,
        scenarios: Sequence[str],
        areas: Sequence[Sequence[str]],
        ages: Sequence[Sequence[int]],
        sexes: Sequence[str],
        years: Sequence[int],
    ) -> dict[tuple[str, int, int, int, int], list[Any]]:
        """Persons, low, high and basis, by scenario, year, the area's position, first age and last age."""
        members = _members(areas)
        query = """
            select scenario, year, area::integer, age_from, age_to, persons, low, high, basis
            from population_of_areas(?, ?, ?, ?, ?, ?)
        """
        # The function computes every year between its first and its last.
        return {
            row[:5]: list(row[5:])
            for run in runs_of(years)
            for row in self.tuples(query, scenarios, members, list(map(list, ages)), sexes, run[0], run[-1])
        }

    def households_of_areas(
        self, scenarios: Sequence[str], areas: Sequence[Sequence[str]], years: Sequence[int]
    ) -> dict[tuple[str, int, int], list[Any]]:
        """Households, low, high and basis, by scenario, year and area's position. Registration districts have none."""
        self._require_needs()
        query = """
            select scenario, year, area::integer, households, low, high, basis
            from households_of_areas(?, ?, ?, ?)
        """
        return {
            row[:3]: list(row[3:])
            for run in runs_of(years)
            for row in self.tuples(query, scenarios, _members(areas), run[0], run[-1])
        }

    def change_of_areas(
        self, scenarios: Sequence[str], areas: Sequence[Sequence[str]], years: Sequence[int]
    ) -> dict[tuple[str, int, int], list[Any]]:
        """Births, deaths, net migration, their balance and the basis, by scenario, year and the area's position."""
        self._require_needs()
        query = """
            with members as (
                select area, region_id, min(region_level) as region_level
                from (select unnest(?, recursive := true)) join regions using (region_id) group by all
            )
            select
                scenario, year, area::integer, sum(births), sum(deaths), sum(net_migration),
                sum(births - deaths + net_migration), max(basis) -- counted, estimated and forecast are in order
            from population_change join members using (region_level, region_id)
            where scenario in ? and year in ? and region_id in ? group by all
        """
        # With the join alone, the view would sum up every region first.
        ids = [part for parts in areas for part in parts]
        return {row[:3]: list(row[3:]) for row in self.tuples(query, _members(areas), scenarios, years, ids)}

    def _require_needs(self) -> None:
        if not self.has_households:
            raise UsageError(
                "This database of an earlier release has no households or change. Run `gepoc build` again."
            )


def _members(areas: Sequence[Sequence[str]]) -> list[dict[str, str]]:
    return [{"area": str(at), "region_id": part} for at, parts in enumerate(areas) for part in parts]


@contextmanager
def opened(database: Path | str | duckdb.DuckDBPyConnection) -> Iterator[Reader]:
    """A caller's connection stays as it is, since a cursor has temporary views of its own."""
    if isinstance(database, duckdb.DuckDBPyConnection):
        [(search_path,)] = database.execute("select current_setting('search_path')").fetchall()
        connection, name = database.cursor().execute("set search_path = ?", [search_path]), "The database"
    else:
        connection, name = connect(database), str(database)
    try:
        with connection:
            yield Reader(connection)
    except duckdb.Error as error:
        raise GepocError(f"{name} cannot be read. Run `gepoc build` again.\n{error}") from error
