"""From a database and settings to a model that can run."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
from duckdb import DuckDBPyConnection

from gepoc_warehouse.errors import GepocError, UsageError
from gepoc_warehouse.reading.finding import PlaceFinder
from gepoc_warehouse.reading.places import read_places
from gepoc_warehouse.simulator.crowd import Column
from gepoc_warehouse.simulator.model import Cells, Inputs, Model, districts_of
from gepoc_warehouse.simulator.settings import Settings
from python_udfs.kernels.arrays import Floats, Ints, ratio
from python_udfs.project import MAX_AGE, read_seed
from python_udfs.simulation.marts import DISTRICTS, Marts
from python_udfs.simulation.parameters import Destinations, Year
from python_udfs.years import describe_years

_NOBODY = Cells(*np.zeros((4, 0), np.int16))


@dataclass(frozen=True)
class Setup:
    model: Model
    home_level: str
    region_id: str


def load(connection: DuckDBPyConnection, settings: Settings) -> Setup:
    scenarios: dict[Any, Any] = {row.scenario: row for row in read_seed("simulation_scenarios").itertuples()}
    if settings.scenario not in scenarios:
        raise UsageError(f"There is no test run {settings.scenario}. There are: {', '.join(scenarios)}.")
    scenario = scenarios[settings.scenario]
    years = _years(connection, settings, scenario.migration_model, scenario.start_year, scenario.end_year)

    marts = Marts(connection.table, years.start, max(years, default=years.start))
    level, district_ids = _finest_level(connection), marts.districts.astype(np.str_)
    ids = connection.execute("select region_id from regions where region_level = ? order by 1", [level]).fetchall()
    home_ids = np.array(ids).ravel()
    region_id, inside = _region(connection, settings.within, district_ids)
    bounds = (district_ids[inside[0]], f"{district_ids[inside[-1]]}~")

    residents = _read_cells(connection, "population", level, range(years.start, years.start + 1), bounds)[0]
    sizes = np.bincount(residents.home, residents.persons, len(home_ids)).astype(np.float64) + 1e-9
    inputs = [_without_demography(len(district_ids))] * len(years)
    if settings.demography and years:
        inputs = []
        for year, immigrants in zip(years, _read_cells(connection, "immigrants", level, years, bounds), strict=True):
            probabilities, from_elsewhere = marts.year(year, scenario.migration_model), None
            if len(inside) < len(district_ids) and scenario.migration_model != "none":
                arrivals, plans = _arrivals(marts.movers[year - years.start], probabilities, inside)
                from_elsewhere = _among_homes(arrivals, districts_of(home_ids, district_ids), sizes, inside), plans
            inputs.append(Inputs(probabilities, immigrants, from_elsewhere))
    model = Model(
        residents=residents,
        years=inputs,
        first_year=years.start,
        district_ids=district_ids,
        home_ids=home_ids,
        home_sizes=sizes,
        male_share=marts.male_share,
        inside=inside,
        scale=settings.scale or float(scenario.scale),
        steps_per_year=settings.steps_per_year or int(scenario.steps_per_year),
    )
    return Setup(model, level, region_id)


def date_in(model: Model, day: date | None) -> int | None:
    first, last = date(model.first_year, 1, 1), date(model.end_year, 1, 1)
    if day and not first <= day <= last:
        raise UsageError(f"The agents' date {day} is outside the run, from {first} to {last}.")
    return (day - date(1970, 1, 1)).days if day else None


def _region(connection: DuckDBPyConnection, within: str | None, district_ids: Column) -> tuple[str, Ints]:
    """Its id, and the positions of its districts."""
    if within is None:
        return "AT", np.arange(len(district_ids))
    places = read_places(connection)
    whole = PlaceFinder(places).find(within).place
    ids = [
        region.id for place in places if whole.contains(place) for region in place.regions if region.level == DISTRICTS
    ]
    if not ids:
        around = next(region for place in whole.lineage for region in place.regions if region.level == DISTRICTS)
        raise UsageError(
            f"Agents move between districts, so only a state or a district can run alone. "
            f"{whole.region.name} lies in the district {around.name}, whose id is {around.id}."
        )
    return whole.regions[0].id, np.flatnonzero(np.isin(district_ids, ids))


def _read_cells(
    connection: DuckDBPyConnection, mart: str, level: str, years: range, bounds: tuple[str, str]
) -> list[Cells]:
    """For each year, those of the homes whose ids lie within `bounds`."""
    query = f"""
        with homes as (
            select region_id, (row_number() over (order by region_id) - 1)::smallint as home
            from regions where region_level = $1
        )
        select year, home, (sex = 'm')::tinyint as sex, age, persons
        from {mart} join homes using (region_id)
        where region_level = $1 and year between $2 and $3 and region_id between $4 and $5
        order by all
    """
    table = connection.sql(query, params=[level, years[0], years[-1], *map(str, bounds)]).to_arrow_table()
    year, *columns = (column.to_numpy() for column in table.columns)
    return list(map(Cells, *(np.split(column, year.searchsorted(years[1:])) for column in columns)))


def _without_demography(districts: int) -> Inputs:
    never = np.zeros((2, districts, MAX_AGE + 1))
    return Inputs(Year(never, never, never, never, Destinations(np.ones((2, districts, districts)), never)), _NOBODY)


def _arrivals(movers: Floats, year: Year, inside: Ints) -> tuple[Floats, Year]:
    """Where the rest of Austria's movers go. For the life-year, they keep their origins' chances, and stay."""
    others = movers.copy()
    others[:, inside] = 0
    arriving = year.destinations.arrivals(others)
    birth, death, emigration = (
        ratio(year.destinations.arrivals(others * chance), arriving)
        for chance in (year.birth, year.death, year.emigration)
    )
    return arriving, Year(birth, death, emigration, 0 * arriving, year.destinations)


def _among_homes(by_district: Floats, district_of_home: Ints, sizes: Floats, inside: Ints) -> Cells:
    homes = np.flatnonzero(np.isin(district_of_home, inside))
    districts = district_of_home[homes]
    persons = by_district[:, districts] * (sizes[homes] / np.bincount(district_of_home, sizes)[districts])[:, None]
    sex, home, age = np.indices(persons.shape, np.int16).reshape(3, -1)
    return Cells(homes[home].astype(np.int16), sex, age, persons.ravel())


def _years(connection: DuckDBPyConnection, settings: Settings, migration_model: str, start: int, end: int) -> range:
    if settings.start_year and settings.start_year == settings.end_year:
        return _single_day(connection, settings.start_year)
    query = "select year from intermediate.int_simulation_years where has_internal_migration = ? order by year"
    possible = [year for (year,) in connection.execute(query, [migration_model != "none"]).fetchall()]
    if not possible:
        needs = "external migration" if migration_model == "none" else "internal migration between districts"
        raise GepocError(f"{settings.scenario} needs {needs}, which this database does not have.")

    first = settings.start_year or next((year for year in possible if year >= start), possible[0])
    reach = next(year for year in range(first, first + len(possible) + 1) if year not in possible)
    last = settings.end_year or (min(reach, end) if end > first else reach)
    if not first < last <= reach:
        raise UsageError(
            f"{settings.scenario} cannot run from 1 January {first} to 1 January {max(last, first + 1)}: "
            f"its parameters cover the years {describe_years(possible)}."
            if first < last or first not in possible
            else "The end year must come after the start year. For one 1 January, give it as both --start and --end."
        )
    return range(first, last)


def _single_day(connection: DuckDBPyConnection, year: int) -> range:
    """No year is simulated, so the population is all that it takes."""
    query = "select distinct year from population where region_level = ? order by year"
    held = [year for (year,) in connection.execute(query, [_finest_level(connection)]).fetchall()]
    if year not in held:
        raise UsageError(f"There are no agents for 1 January {year}: the population covers {describe_years(held)}.")
    return range(year, year)


def _finest_level(connection: DuckDBPyConnection) -> str:
    query = "select arg_max(region_level, fineness) from regions join seeds.region_levels using (region_level)"
    [(level,)] = connection.execute(query).fetchall()
    return str(level)
