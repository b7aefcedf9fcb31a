"""The agents at a date and their events, as tables."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection

from gepoc_warehouse.simulator.crowd import NO_MOTHER, Agents, Column
from gepoc_warehouse.simulator.dates import ages_on
from gepoc_warehouse.simulator.ledger import EVENTS
from gepoc_warehouse.simulator.model import Model
from gepoc_warehouse.simulator.modules import ModuleError, attributes_of
from python_udfs.simulation.parameters import SEXES

_WITHOUT_RASTER = (
    "The database has no population raster, so --coordinates spreads homes evenly over each municipality, "
    "on mountains and lakes too. To put them where people live, add a raster to the raw folder and build again."
)


def agents_table(agents: Agents, model: Model, date: int) -> pa.Table:
    columns = _described(vars(agents), model) | {"age": ages_on(date, agents.birth_date)}
    order = ("agent_id", "sex", "age", "birth_date", "district_id", "region_id", "mother_id")
    if taken := attributes_of(agents).keys() & {*order, "longitude", "latitude"}:
        raise ModuleError(f'The attribute "{min(taken)}" has the name of one of the agents\' columns. Rename it.')
    return _table({name: columns[name] for name in order} | attributes_of(agents))


def events_table(events: list[dict[str, Column]], model: Model) -> pa.Table:
    """In the order in which they happened."""
    names = ("id", "mother_id", "sex", "birth_date", "district", "home", "date", "time", "event", "is_abroad")
    rows = {name: np.concatenate([each[name] for each in events] or [np.zeros(0, np.int32)]) for name in names}
    order = np.lexsort([rows[name] for name in ("id", "event", "time", "date")])
    rows = {name: column[order] for name, column in rows.items()}
    described = _described(rows, model)
    return _table(
        {"agent_id": described.pop("agent_id"), "date": pa.array(rows["date"], pa.date32())}
        | {"event": _labels(np.array(EVENTS), rows["event"]), "is_abroad": rows["is_abroad"].astype(bool)}
        | described
    )


def _described(agents: dict[str, Column], model: Model) -> dict[str, pa.Array]:
    return {
        "agent_id": pa.array(agents["id"], pa.int64()),
        "sex": _labels(SEXES, agents["sex"]),
        "birth_date": pa.array(agents["birth_date"], pa.date32()),
        "district_id": _labels(model.district_ids, agents["district"]),
        "region_id": _labels(model.home_ids, agents["home"]),
        "mother_id": pa.array(agents["mother_id"], pa.int64(), mask=agents["mother_id"] == NO_MOTHER),
    }


def _table(columns: dict[str, pa.Array]) -> pa.Table:
    """It tells pandas to keep `mother_id` whole. As a float, which gaps would make it, it loses digits."""
    hint = pa.Schema.from_pandas(pd.DataFrame({"mother_id": pd.array([], "Int64")}), preserve_index=False).metadata
    return pa.table(columns, metadata=hint)


class Points:
    """Without a drawing of Vienna's parts, its people get their points from the next level that is drawn."""

    def __init__(self, connection: DuckDBPyConnection, database: Path, level: str) -> None:
        from gepoc_warehouse.points import Geography  # its libraries are slow to import

        drawn = {name for (name,) in connection.execute("select distinct region_level from region_borders").fetchall()}
        self._geography = Geography(
            database, next((each for each in (level, "municipalities_districts") if each in drawn), "municipalities")
        )
        if not connection.execute("select 1 from population_grid limit 1").fetchall():
            print(_WITHOUT_RASTER, file=sys.stderr)

    def added_to(self, table: pa.Table, homes: Column, model: Model, seed: int) -> pa.Table:
        known = set(self._geography.region_ids)
        ids = np.array([next(each for each in (home, home[:5], "90001") if each in known) for home in model.home_ids])
        longitude, latitude = self._geography.sample(ids[homes], np.random.default_rng([seed, 1]))
        return table.append_column("longitude", [longitude]).append_column("latitude", [latitude])


def _labels(names: Column, indices: Column) -> pa.Array:
    return pa.array(names, pa.string()).take(indices)
