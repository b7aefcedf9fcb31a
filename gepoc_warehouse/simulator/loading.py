"""From a database and settings to a model that can run."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
from duckdb import DuckDBPyConnection

from gepoc_warehouse.errors import GepocError, UsageError
from gepoc_warehouse.simulator.agents import Column
from gepoc_warehouse.simulator.run import Model, People
from gepoc_warehouse.simulator.settings import Settings
from python_udfs.project import read_seed
from python_udfs.simulation.marts import Marts
from python_udfs.years import describe_years


@dataclass(frozen=True)
class Setup:
    """A model, and the names of what it counts."""

    model: Model
    first_year: int
    district_ids: Column
    home_level: str
    home_ids: Column


def load(connection: DuckDBPyConnection, settings: Settings) -> Setup:
    scenarios: dict[Any, Any] = {row.scenario: row for row in read_seed("simulation_scenarios").itertuples()}
    if settings.scenario not in scenarios:
        raise UsageError(f"There is no scenario {settings.scenario}. There are: {', '.join(scenarios)}.")
    scenario = scenarios[settings.scenario]
    years = _years(connection, settings, scenario.migration_model, scenario.start_year, scenario.end_year)

    marts = Marts(connection.table, years.start, max(years, default=years.start))
    level = _finest_level(connection)
    ids = connection.execute("select region_id from regions where region_level = ? order by 1", [level]).fetchall()
    home_ids = np.array(ids).ravel()

    model = Model(
        residents=read_people(connection, "population", level, years.start),
        years=[
            (marts.year(year, scenario.migration_model), read_people(connection, "immigrants", level, year))
            for year in years
        ],
        district_of_home=np.searchsorted(marts.districts, [int(home[:3]) for home in home_ids]).astype(np.int64),
        state_of_district=marts.states,
        male_share=marts.male_share,
        scale=settings.scale or float(scenario.scale),
        steps_per_year=settings.steps_per_year or int(scenario.steps_per_year),
        snapshot_at=None if settings.agents_at is None else _years_until(settings.agents_at, years),
    )
    return Setup(model, years.start, marts.districts.astype(np.str_), level, home_ids)


def read_people(connection: DuckDBPyConnection, mart: str, level: str, year: int) -> People:
    query = f"""
        with homes as (
            select region_id, (row_number() over (order by region_id) - 1)::smallint as home
            from regions where region_level = $level
        )
        select home, (sex = 'm')::tinyint as sex, age, persons
        from {mart} join homes using (region_id)
        where region_level = $level and year = $year
        order by all
    """
    table = connection.sql(query, params={"level": level, "year": year}).to_arrow_table()
    return People(*(column.to_numpy() for column in table.columns))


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


def _years_until(day: date, years: range) -> float:
    if not date(years.start, 1, 1) <= day <= date(years.stop, 1, 1):
        raise UsageError(f"--agents-at {day} is outside the run, from {years.start}-01-01 to {years.stop}-01-01.")
    new_year, next_new_year = date(day.year, 1, 1), date(day.year + 1, 1, 1)
    return day.year - years.start + (day - new_year) / (next_new_year - new_year)
