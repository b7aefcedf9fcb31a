"""Ask the database for a table's figures."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.reading.scenarios import Scenario
from gepoc_warehouse.reading.words import Words
from gepoc_warehouse.table.areas import Area, find_areas
from gepoc_warehouse.table.request import AgeRange, Request
from python_udfs.years import describe_years

SPREADSHEET_ROWS = 1_048_576
LINES_OF_A_SERIES = 4  # with the years across: the people, both ends of the interval, and the basis
_HEADING_ROWS = 10


class Row(NamedTuple):
    scenario: str
    year: int
    region_id: str
    name: str
    age_group: AgeRange
    persons: float
    low: float | None
    high: float | None
    basis: str


@dataclass(frozen=True)
class Table:
    rows: list[Row]  # by scenario, area and ages as they were asked for, and then by year
    areas: list[Area]
    scenarios: list[Scenario]
    sex: str | None
    constants: dict[str, Any]
    is_current: bool  # false if an earlier release built the database
    remarks: list[str]  # on how the request was understood

    @cached_property
    def titles(self) -> dict[str, str]:
        return {scenario.name: scenario.title for scenario in self.scenarios}

    def title(self, words: Words) -> str:
        return words.say(f"title_{self.sex}" if self.sex else "title")

    def notes(self, words: Words) -> list[str]:
        """Who made the table's future, and how far to trust it."""
        is_local = any(part.is_below_state for area in self.areas for part in area.parts)
        ahead = {row.scenario for row in self.rows if row.basis == "forecast"}
        applies = {
            "synthetic": self.constants["is_synthetic"],
            "about_intervals": any(row.low != row.high for row in self.rows),
            "about_forecast": is_local and ahead,
            "about_paper": is_local and self.constants["method"] == "paper",
            "earlierRelease": not self.is_current,
        }
        authors = [
            (f"{each.title}: " if len(self.scenarios) > 1 else "")
            + " ".join(each.authors(words, self.constants["is_synthetic"]))
            for each in self.scenarios
            if each.name in ahead
        ]
        return [*(words[key] for key, is_due in applies.items() if is_due), *authors]


def read_table(reader: Reader, request: Request) -> Table:
    areas, remarks = find_areas(reader, request)
    held = {each.name: each for each in map(reader.scenario, request.scenarios)} or {reader.chosen.name: reader.chosen}
    query = "select distinct year from scenario_years where scenario in ? order by year"
    every_year = [year for (year,) in reader.tuples(query, list(held))]
    years = sorted(set(request.years or every_year).intersection(every_year))
    if len(years) < len(request.years):
        reach = f"The database has the years {describe_years(every_year)}."
        if not years:
            raise UsageError(f"{reach} For later ones, build with a forecast and a horizon that reaches them.")
        remarks.append(f"{reach} The others are left out.")
    _require_room(len(held), len(areas), len(request.ages), len(years))

    sexes = [request.sex] if request.sex else ["f", "m"]
    parts = [[part.regions[0].id for part in area.parts] for area in areas]
    figures = reader.people_of_areas(list(held), parts, request.ages, sexes, years)
    rows = [
        Row(scenario, year, area.id, area.name, ages, *values)
        for scenario in held
        for at, area in enumerate(areas)
        for ages in request.ages
        for year in years
        if (values := figures.get((scenario, year, at, *ages)))
    ]
    if not rows:
        raise UsageError(f"The database has no people for these places in {describe_years(years)}.")
    return Table(rows, areas, list(held.values()), request.sex, reader.constants, reader.is_current, remarks)


def _require_room(scenarios: int, areas: int, ages: int, years: int) -> None:
    rows = scenarios * areas * ages * max(years, LINES_OF_A_SERIES)
    if rows > SPREADSHEET_ROWS - _HEADING_ROWS:
        raise UsageError(
            f"This table would have {rows:,} rows (scenarios: {scenarios}, places: {areas:,}, age groups: {ages}, "
            f"years: {years}), and a spreadsheet holds {SPREADSHEET_ROWS:,}. Ask for fewer, or query the mart "
            "`population_by_scenario`."
        )
