"""The figures of one place, each with how it is known."""

from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from gepoc_places.places import RESERVED_LEVELS, Place, Region
from gepoc_warehouse.errors import GepocError, UsageError
from gepoc_warehouse.place.scenario import further_scenario
from python_udfs.years import describe_years

Row = dict[str, Any]

DEATHS = "Deaths"
_FLOWS = "interregional_flows"
# Label, mart, and the column that holds the place.
_EVENTS = [
    ("Births", "births", "region_id"),
    (DEATHS, "deaths", "region_id"),
    ("Arrivals from abroad", "immigrants", "region_id"),
    ("Departures abroad", "emigrants", "region_id"),
    ("Arrivals from the rest of Austria", _FLOWS, "destination_id"),
    ("Departures to the rest of Austria", _FLOWS, "origin_id"),
]
# The mart `local_counts` has a column of each of these marts' names.
_PUBLISHED = ("births", "deaths", "immigrants", "emigrants")
_AS_PUBLISHED = {"basis": "observed", "total_basis": "observed", "method": "As published"}
_INTERVALS = """
    from population_by_age_group where scenario = ? and region_level = ? and region_id = ? and age_group = 'all'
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
    label: str
    persons: float
    coverage: Coverage


def basis_of_total(provenance: Row) -> str:
    return str(provenance["total_basis"]).replace("observed", "counted")


def basis_of_ages(provenance: Row) -> str:
    total = basis_of_total(provenance)
    return f"total {total}, ages estimated" if provenance["basis"] != provenance["total_basis"] else total


class Profile:
    def __init__(
        self, connection: DuckDBPyConnection, place: Place, year: int | None = None, scenario: str | None = None
    ) -> None:
        self._connection, self.place, self._asked_year = connection, place, year
        self.marts = {row["name"] for row in self.rows("select name from (show tables)")}
        [self.constants] = self.rows("from model_constants")
        # A scenario that was not chosen at the build has a population, and shares only the past of the other marts.
        self.further = further_scenario(connection, scenario, self.constants["scenario"], "scenarios" in self.marts)
        self.scenario: str = self.further.name if self.further else self.constants["scenario"]
        kinds = self.rows("from scenarios where scenario = ?", self.scenario) if "scenarios" in self.marts else []
        self.is_built_in = any(row["kind"] == "trend" for row in kinds)
        # A city that is a district or state has that level's figures, which are never worse.
        region = place.regions[0]
        # A group is known as well as its smallest member.
        smallest = max(place.parts, key=lambda part: RESERVED_LEVELS.index(part.regions[0].level))
        self.provenance = self._provenance("population", smallest.regions[0])
        if not self.provenance:
            raise GepocError(f"The database has no population for {place.region.name}. Run `gepoc build` again.")
        if self.further:
            self.provenance |= self.further.provenance_after(max(self.provenance))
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
        intervals = self._intervals(region)
        self.intervals = {row["year"]: (row["low"], row["high"]) for row in intervals if row["low"] < row["high"]}
        self._counts = self._published_counts() if "local_counts" in self.marts else []
        self.events = [event for event in (self._event(*entry) for entry in _EVENTS) if event]

    def rows(self, query: str, *parameters: object) -> list[Row]:
        result = self._connection.execute(query, parameters)
        columns = [column[0] for column in result.description]
        return [dict(zip(columns, row, strict=True)) for row in result.fetchall()]

    def persons(self, year: int, ages: Ages | None = None, sex: str | None = None) -> int:
        first, last = ages or Ages(0)
        persons: float = sum(
            cell["persons"]
            for cell in self.people.get(year, [])
            if cell["age"] >= first and (last is None or cell["age"] <= last) and sex in (None, cell["sex"])
        )
        return round(persons)

    def milestones(self) -> list[int]:
        """The years of a short table: round ones, and those at which the basis changes last."""
        years = list(self.provenance)
        near = [year for year in years if year % (10 if -25 <= year - self.present <= 30 else 20) == 0]
        counted = [year for year in years if self.provenance[year]["basis"] == "observed"]
        return sorted({years[0], *near, *counted[-1:], self.present, self.last_past_year, self.year, years[-1]})

    def _population(self, region: Region) -> list[Row]:
        if not self.further and not self.place.members:
            return self._rows_of("population", region)
        query = "from population_by_scenario where scenario = ? and region_level = ? and region_id = ?"
        return self.rows(query, self.scenario, region.level, region.id)

    def _intervals(self, region: Region) -> list[Row]:
        """The database of an earlier release has narrower ones, or none."""
        if "population_by_age_group" in self.marts:
            return self.rows(_INTERVALS, self.scenario, region.level, region.id)
        has_any = "population_intervals" in self.marts and not self.further
        return self._rows_of("population_intervals", self.place.region) if has_any else []

    def _published_counts(self) -> list[Row]:
        """A group has a count only where all its members have one."""
        sums = ", ".join(f"if(count({mart}) = len($1), sum({mart}), null) as {mart}" for mart in _PUBLISHED)
        query = (
            f"select year, {sums} from local_counts where region_level || ' ' || region_id in $1 group by 1 order by 1"
        )
        return self.rows(query, [f"{part.regions[0].level} {part.regions[0].id}" for part in self.place.parts])

    def _rows_of(self, mart: str, region: Region) -> list[Row]:
        return self.rows(f"from {mart} where region_level = ? and region_id = ? order by year", region.level, region.id)

    def _provenance(self, mart: str, region: Region) -> dict[int, Row]:
        """Older databases know only the official forecast, and one basis for totals and ages."""
        rows = self.rows("from provenance where quantity = ? and region_level = ? order by year", mart, region.level)
        rows = [row for row in rows if not (self.further and row["basis"] == "forecast")]
        return {row["year"]: {"total_basis": row["basis"], "forecast_by": "official"} | row for row in rows}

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

    def _event(self, label: str, mart: str, column: str) -> Event | None:
        """A count of the place itself goes first, unless the mart has the place's own figure for a later past year."""
        count = self._published_event(label, mart) if mart in _PUBLISHED else None
        coverage = self._coverage(mart)
        if count and not (coverage and coverage.place == self.place and _is_later_past(coverage, count.coverage.year)):
            return count
        if not coverage or (mart == _FLOWS and coverage.region.level == "country"):
            return None
        crosses_border = "and origin_id <> destination_id" if mart == _FLOWS else ""
        query = f"select sum(persons) as persons from {mart} where region_level = ? and {column} = ? and year = ?"
        [row] = self.rows(f"{query} {crosses_border}", coverage.region.level, coverage.region.id, coverage.year)
        return Event(label, row["persons"] or 0, coverage)

    def _published_event(self, label: str, column: str) -> Event | None:
        counted = {row["year"]: row | _AS_PUBLISHED for row in self._counts if row[column] is not None}
        if not (year := self._year_among(counted)):
            return None
        return Event(label, counted[year][column], Coverage(self.place, self.place.regions[0], counted, year))


def _is_later_past(coverage: Coverage, year: int) -> bool:
    return coverage.year > year and coverage.provenance[coverage.year]["basis"] != "forecast"


def _last_before_forecast(provenance: dict[int, Row]) -> int:
    return max((year for year, row in provenance.items() if row["basis"] != "forecast"), default=min(provenance))
