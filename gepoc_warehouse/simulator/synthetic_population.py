"""The agents at a date, as a table."""

import sys
from datetime import date
from pathlib import Path

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection

from gepoc_warehouse.points import Geography
from gepoc_warehouse.simulator.agents import NO_HOME, Agents, Column
from gepoc_warehouse.simulator.loading import Setup, read_people
from python_udfs.simulation.parameters import SEXES

_WITHOUT_RASTER = (
    "The database has no population raster, so --coordinates spreads homes evenly over each municipality, "
    "on mountains and lakes too. To put them where people live, add a raster to the raw folder and build again."
)


def geography_for(connection: DuckDBPyConnection, database: Path, level: str) -> Geography:
    """Without a drawing of Vienna's parts, its people get their points from the next level that is drawn."""
    drawn = {name for (name,) in connection.execute("select distinct region_level from region_borders").fetchall()}
    geography = Geography(
        database, next((each for each in (level, "municipalities_districts") if each in drawn), "municipalities")
    )
    if not connection.execute("select 1 from population_grid limit 1").fetchall():
        print(_WITHOUT_RASTER, file=sys.stderr)
    return geography


def agents_table(
    connection: DuckDBPyConnection,
    agents: Agents,
    setup: Setup,
    day: date,
    geography: Geography | None,
    rng: np.random.Generator,
) -> pa.Table:
    homes = _with_movers_housed(connection, agents, setup, day.year, rng)
    columns = {
        "agent_id": np.arange(len(agents), dtype=np.int32),
        "sex": _labels(SEXES, agents.sex),
        "age": agents.age,
        "birth_date": birth_dates(agents.age, agents.next_birthday - (setup.model.snapshot_at or 0) % 1, day),
        "district_id": _labels(setup.district_ids, agents.district),
        "region_id": _labels(setup.home_ids, homes),
    }
    if geography is not None:
        known = set(geography.region_ids)
        drawn_ids = np.array(
            [next(each for each in (home, home[:5], "90001") if each in known) for home in setup.home_ids]
        )
        columns["longitude"], columns["latitude"] = geography.sample(drawn_ids[homes], rng)
    return pa.table(columns)


def _with_movers_housed(
    connection: DuckDBPyConnection, agents: Agents, setup: Setup, year: int, rng: np.random.Generator
) -> Column:
    """Moves go to a district. Within it, the home is drawn in proportion to the year's population."""
    residents = read_people(connection, "population", setup.home_level, year)
    weights = np.bincount(residents.home, residents.persons, len(setup.home_ids)) + 1e-9
    homes = agents.home.copy()
    movers = np.flatnonzero(homes == NO_HOME)
    districts = agents.district[movers]
    for district in np.unique(districts):
        inside, who = np.flatnonzero(setup.model.district_of_home == district), movers[districts == district]
        homes[who] = rng.choice(inside, len(who), p=weights[inside] / weights[inside].sum())
    return homes


def birth_dates(ages: Column, years_to_birthday: Column, day: date) -> Column:
    """Dates that give these ages on `day`. None is its anniversary, on which an age would depend on the hour."""

    def anniversary(years_ago: Column) -> Column:
        months = np.datetime64(day, "M") - (12 * years_ago.astype(np.int64)).astype("timedelta64[M]")
        return np.asarray(months.astype("datetime64[D]") + np.timedelta64(day.day - 1, "D"))

    earliest = anniversary(ages + 1) + np.timedelta64(1, "D")
    days = (anniversary(ages) - earliest).astype(np.int64)
    dates: Column = earliest + np.clip(years_to_birthday * days, 0, days - 1).astype("timedelta64[D]")
    return dates


def _labels(names: Column, indices: Column) -> pa.Array:
    return pa.array(names, pa.string()).take(indices)
