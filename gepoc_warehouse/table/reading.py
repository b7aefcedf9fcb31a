"""Ask the database for a table's figures."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import floor, log10
from typing import TYPE_CHECKING, Any

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.reading.scenarios import Scenario
from gepoc_warehouse.reading.words import Words
from gepoc_warehouse.table.areas import Area, find_areas
from gepoc_warehouse.table.request import Request
from gepoc_warehouse.table.rows import KEYS, AnyRow, ChangeRow, HouseholdsRow, Row, interval_of
from python_udfs.years import describe_years

if TYPE_CHECKING:
    from gepoc_sources.readers.rates import Rate

SPREADSHEET_ROWS = 1_048_576
_LINES_OF_A_SERIES = 5  # at most, with the years across
_HEADING_ROWS = 10


@dataclass(frozen=True)
class Table:
    rows: Sequence[AnyRow]  # by scenario, area and ages as they were asked for, and then by year
    areas: list[Area]
    scenarios: list[Scenario]
    sex: str | None
    constants: dict[str, Any]
    is_current: bool  # false if an earlier release built the database
    remarks: list[str]  # on how the request was understood
    rates: Sequence["Rate"] = ()  # by which the people were multiplied
    show: str = "people"

    @cached_property
    def titles(self) -> dict[str, str]:
        return {scenario.name: scenario.title for scenario in self.scenarios}

    @property
    def columns(self) -> Sequence[str]:
        return self.rows[0]._fields

    @property
    def figures(self) -> list[str]:
        return [column for column in self.columns if column not in (*KEYS, "basis")]

    def headed(self, words: Words) -> Words:
        """For a reader. CSV and Parquet files keep their columns."""
        return Words(words | words["with_rates"]) if self.rates else words

    def decimals(self, figure: float) -> int:
        """A village may need 0.4 beds."""
        if not self.rates or not 0 < figure < 100:
            return 0
        return 1 if figure >= 10 else max(2, 1 - floor(log10(figure)))

    def title(self, words: Words) -> str:
        if self.show != "people":
            return words.say(f"title_{self.show}")
        return words.say(f"title_{self.sex}" if self.sex else "title")

    def notes(self, words: Words) -> list[str]:
        """Who made the table's future, and how far to trust it."""
        is_local = any(part.is_below_state for area in self.areas for part in area.parts)
        ahead = {row.scenario for row in self.rows if row.basis == "forecast"}
        applies = {
            "synthetic": self.constants["is_synthetic"],
            "about_rates": self.rates,
            "about_intervals": any(map(interval_of, self.rows)),
            "aboutChange": self.show == "change",
            "aboutLocalChange": self.show == "change" and is_local and ahead,
            "austriasLevel": self.show == "households" and not self.constants["last_household_count"],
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

    rates = None
    if request.rates is None:
        _require_room(len(held), len(areas), len(request.ages), len(years))
        rows = _rows(reader, request, list(held), areas, years)
    else:
        # The readers of files are slow to import.
        from gepoc_warehouse.table.needs import read_needs
        from gepoc_warehouse.table.rates import Rates

        rates = Rates(request.rates, reader)
        _require_room(len(held), len(areas), len(rates.measures), len(years))
        rows = read_needs(reader, rates, list(held), areas, request.sex, years)
        remarks += rates.remarks(request.sex)
    if not rows:
        limit = " They reach down to Vienna's districts." if request.show == "households" else ""
        raise UsageError(f"The database has no {request.show} for these places in {describe_years(years)}.{limit}")
    return Table(
        rows,
        areas,
        list(held.values()),
        request.sex,
        reader.constants,
        reader.is_current,
        remarks,
        rates.rows if rates else (),
        request.show,
    )


def _rows(
    reader: Reader, request: Request, scenarios: list[str], areas: list[Area], years: list[int]
) -> Sequence[AnyRow]:
    parts = [[part.regions[0].id for part in area.parts] for area in areas]
    if request.show != "people":
        is_change = request.show == "change"
        kind = ChangeRow if is_change else HouseholdsRow
        found = (reader.change_of_areas if is_change else reader.households_of_areas)(scenarios, parts, years)
        return [
            kind(scenario, year, area.id, area.name, *values)
            for scenario in scenarios
            for at, area in enumerate(areas)
            for year in years
            if (values := found.get((scenario, year, at)))
        ]
    figures = reader.people_of_areas(
        scenarios, parts, request.ages, [request.sex] if request.sex else ["f", "m"], years
    )
    return [
        Row(scenario, year, area.id, area.name, ages, *values)
        for scenario in scenarios
        for at, area in enumerate(areas)
        for ages in request.ages
        for year in years
        if (values := figures.get((scenario, year, at, *ages)))
    ]


def _require_room(scenarios: int, areas: int, ages: int, years: int) -> None:
    rows = scenarios * areas * ages * max(years, _LINES_OF_A_SERIES)
    if rows > SPREADSHEET_ROWS - _HEADING_ROWS:
        raise UsageError(
            f"This table would have {rows:,} rows (scenarios: {scenarios}, places: {areas:,}, age groups: {ages}, "
            f"years: {years}), and a spreadsheet holds {SPREADSHEET_ROWS:,}. Ask for fewer, or query the mart "
            "`population_by_scenario`."
        )
