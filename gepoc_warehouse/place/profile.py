"""The figures of one place, each with how it is known."""

from collections.abc import Callable
from typing import Any, NamedTuple

from gepoc_places.places import RESERVED_LEVELS, Place, Region
from gepoc_warehouse.errors import GepocError, UsageError
from gepoc_warehouse.reading.reader import Reader, Row
from gepoc_warehouse.reading.words import words_of
from python_udfs.years import describe_years

_FLOWS = "interregional_flows"
# The key of its words, the mart, and the column that holds the place.
_EVENTS = [
    ("births", "births", "region_id"),
    ("deaths", "deaths", "region_id"),
    ("immigrants", "immigrants", "region_id"),
    ("emigrants", "emigrants", "region_id"),
    ("arrivals", _FLOWS, "destination_id"),
    ("departures", _FLOWS, "origin_id"),
]
# Their columns in the mart `local_counts`.
_PUBLISHED = {name: f"internal_{name}" if mart == _FLOWS else name for name, mart, _ in _EVENTS}
_OF_CHANGE = ("births", "deaths")
_AS_PUBLISHED = {"basis": "observed", "total_basis": "observed"}
_FORECAST = {"basis": "forecast", "total_basis": "forecast"}
_INTERVALS = """
    select year, low, high from population_by_age_group
    where scenario = ? and region_level = ? and region_id = ? and age_group = 'all' and low < high
"""


class Ages(NamedTuple):
    first: int
    last: int | None = None

    def __str__(self) -> str:
        return f"{self.first}+" if self.last is None else f"{self.first}-{self.last}"


class Coverage(NamedTuple):
    """Where a mart has figures for a place, or failing that for one around it."""

    place: Place
    region: Region
    provenance: dict[int, Row]
    year: int


class Event(NamedTuple):
    name: str
    persons: float
    coverage: Coverage


class Profile:
    def __init__(
        self, reader: Reader, place: Place, year: int | None = None, scenario: str | None = None, language: str = "en"
    ) -> None:
        self.reader, self.place, self._asked_year = reader, place, year
        self.words = words_of(language, "place")
        self._language = language
        self.scenario = reader.scenario(scenario)
        # A city that is a district or state has that level's figures, which are never worse.
        region = place.regions[0]
        # A group is known as well as its smallest member.
        smallest = max(place.parts, key=lambda part: RESERVED_LEVELS.index(part.regions[0].level))
        self.provenance = self._provenance("population", smallest.regions[0])
        if not self.provenance:
            raise GepocError(f"The database has no population for {place.region.name}. Run `gepoc build` again.")
        if not self.scenario.is_chosen:
            self.provenance |= {year: _FORECAST for years in self.scenario.future.values() for year in years}
        if year is not None and year not in self.provenance:
            advice = " For later years, build with a forecast or `gepoc assumptions`, and a horizon that reaches them."
            held = f"--year {year}: the database has the years {describe_years(self.provenance)}."
            raise UsageError(held + (advice if year > max(self.provenance) else ""))
        self.last_past_year = _last_before_forecast(self.provenance)
        self.counted_years = [year for year, row in self.provenance.items() if row["total_basis"] == "observed"]
        self.present = max(self.counted_years, default=self.last_past_year)
        self.year = year or self.present

        self.people: dict[int, list[Row]] = {}
        for cell in self._population(region):
            self.people.setdefault(cell["year"], []).append(cell)
        intervals = reader.rows(_INTERVALS, self.scenario.name, region.level, region.id)
        self.intervals = {row["year"]: (row["low"], row["high"]) for row in intervals}
        self.households = self._by_year(reader.households_of_areas)
        self.change = self._by_year(reader.change_of_areas)
        self._counts = self._published_counts()
        self.events = [event for event in (self._event(*entry) for entry in _EVENTS) if event]

    def kind(self, place: Place) -> str:
        translated = [words_of(self._language, "site")["kinds"][kind] for kind in place.kinds]
        return place.kind if self._language == "en" else self.words.listed(translated)

    def description(self) -> str:
        around = [each.region.name for each in self.place.lineage[1:-1]]
        return self.place.description if self._language == "en" else ", ".join([self.kind(self.place), *around])

    def basis_of_total(self, provenance: Row) -> str:
        return str(self.words["bases"][provenance["total_basis"].replace("observed", "counted")])

    def basis_of_ages(self, provenance: Row) -> str:
        total = self.basis_of_total(provenance)
        return (
            total if provenance["basis"] == provenance["total_basis"] else self.words.say("agesEstimated", total=total)
        )

    def persons(self, year: int, ages: Ages | None = None, sex: str | None = None) -> int:
        first, last = ages or Ages(0)
        persons: float = sum(
            cell["persons"]
            for cell in self.people.get(year, [])
            if cell["age"] >= first and (last is None or cell["age"] <= last) and sex in (None, cell["sex"])
        )
        return round(persons)

    def own_persons_per_dwelling(self, year: int) -> float | None:
        """The scenario's own figure for the nearest year, if it names one."""
        query = """
            select arg_min(persons_per_dwelling, (abs(year - ?), year)) from dwelling_sizes
            where scenario = ? and region_id in ?
        """
        ids = [] if self.place.members else [region.id for region in self.place.regions]
        [(own,)] = self.reader.tuples(query, year, self.scenario.name, ids)
        return float(own) if own else None

    def milestones(self) -> list[int]:
        """The years of a short table: round ones, and those at which the basis changes last."""
        years = list(self.provenance)
        near = [year for year in years if year % (10 if -25 <= year - self.present <= 30 else 20) == 0]
        counted = [year for year in years if self.provenance[year]["basis"] == "observed"]
        return sorted({years[0], *near, *counted[-1:], self.present, self.last_past_year, self.year, years[-1]})

    def _by_year(self, read: Callable[..., dict[tuple[str, int, int], list[Any]]]) -> dict[int, list[Any]]:
        """Empty in the database of an earlier release."""
        parts = [part.regions[0].id for part in self.place.parts]
        found = read([self.scenario.name], [parts], list(self.provenance)) if self.reader.has_households else {}
        return {year: values for (_, year, _), values in sorted(found.items())}

    def _population(self, region: Region) -> list[Row]:
        """Only `population` has the future in whole people."""
        if self.scenario.is_chosen and not self.place.members:
            return self.reader.rows("from population where region_level = ? and region_id = ?", region.level, region.id)
        query = "from population_by_scenario where scenario = ? and region_level = ? and region_id = ?"
        return self.reader.rows(query, self.scenario.name, region.level, region.id)

    def _published_counts(self) -> list[Row]:
        """A group has a count only where all its members have one. Their moves within Austria cannot be summed."""
        sums = ", ".join(
            f"if(count({column}) = len($1) and ({name == column} or len($1) = 1), sum({column}), null) as {name}"
            for name, column in _PUBLISHED.items()
        )
        query = (
            f"select year, {sums} from local_counts where region_level || ' ' || region_id in $1 group by 1 order by 1"
        )
        return self.reader.rows(query, [f"{part.regions[0].level} {part.regions[0].id}" for part in self.place.parts])

    def _provenance(self, mart: str, region: Region) -> dict[int, Row]:
        """A scenario that was not chosen at the build shares only the past of the marts."""
        rows = self.reader.provenance(mart, region.level)
        return {year: row for year, row in rows.items() if self.scenario.is_chosen or row["basis"] != "forecast"}

    def _coverage(self, mart: str) -> Coverage | None:
        for place in self.place.lineage:
            for region in place.regions:
                provenance = self._provenance(mart, region)
                if year := self._year_among(provenance):
                    return Coverage(place, region, provenance, year)
        return None

    def _year_among(self, provenance: dict[int, Row]) -> int | None:
        """The one asked for; the last 1 January has no events, and takes those of the year before."""
        if not self._asked_year:
            return _last_before_forecast(provenance) if provenance else None
        wanted = [self.year, self.year - 1] if self.year == max(self.provenance) else [self.year]
        return next((year for year in wanted if year in provenance), None)

    def _event(self, name: str, mart: str, column: str) -> Event | None:
        """A count of the place itself goes first, unless the mart has the place's own figure for a later past year."""
        count = self._published_event(name)
        coverage = self._coverage(mart)
        if count and not (coverage and coverage.place == self.place and _is_later_past(coverage, count.coverage.year)):
            return count
        if mart in _OF_CHANGE and (own := self._event_of_change(name)):
            return own
        if not coverage or (mart == _FLOWS and coverage.region.level == "country"):
            return None
        crosses_border = "and origin_id <> destination_id" if mart == _FLOWS else ""
        query = f"select sum(persons) as persons from {mart} where region_level = ? and {column} = ? and year = ?"
        [row] = self.reader.rows(f"{query} {crosses_border}", coverage.region.level, coverage.region.id, coverage.year)
        return Event(name, row["persons"] or 0, coverage)

    def _published_event(self, name: str) -> Event | None:
        counted = {row["year"]: row | _AS_PUBLISHED for row in self._counts if row[name] is not None}
        if not (year := self._year_among(counted)):
            return None
        return Event(name, counted[year][name], Coverage(self.place, self.place.regions[0], counted, year))

    def _event_of_change(self, name: str) -> Event | None:
        bases = {year: {"basis": row[-1], "total_basis": row[-1]} for year, row in self.change.items()}
        if not (year := self._year_among(bases)):
            return None
        persons = self.change[year][_OF_CHANGE.index(name)]
        return Event(name, persons, Coverage(self.place, self.place.regions[0], bases, year))


def _is_later_past(coverage: Coverage, year: int) -> bool:
    return coverage.year > year and coverage.provenance[coverage.year]["basis"] != "forecast"


def _last_before_forecast(provenance: dict[int, Row]) -> int:
    return max((year for year, row in provenance.items() if row["basis"] != "forecast"), default=min(provenance))
