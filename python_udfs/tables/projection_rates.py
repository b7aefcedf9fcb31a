"""The rates that a projection starts from, as a table and back."""

from collections.abc import Mapping

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.schedules import Schedules
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.frames import Frame
from python_udfs.tables.projection_start import SHAPE

_COLUMNS = {
    "mortality": "death_rate",
    "immigrants": "immigrants",
    "emigration": "emigration_rate",
    "departure": "departure_rate",
    "destination": "share_of_arrivals",
}


def rates_table(by_start: Mapping[int, Schedules]) -> pa.Table:
    state, sex, age = np.indices(SHAPE).reshape(3, -1)
    keys = {"state_code": (state + 1).astype(np.int32), "sex": SEXES[sex], "age": age.astype(np.int16)}
    return pa.concat_tables(
        pa.table(
            {
                "start_year": np.full(len(age), year, np.int16),
                **keys,
                "birth_rate": rates.fertility[state, age] * (sex == 0),
            }
            | {column: getattr(rates, field).ravel() for field, column in _COLUMNS.items()}
            | {"mortality_improvement": rates.improvement[sex, age], "share_of_births": rates.sex_shares[sex]}
        )
        for year, rates in by_start.items()
    )


def read_rates(table: DuckDBPyRelation) -> dict[int, Schedules]:
    """By the year that they start from."""
    by_start = {}
    for key, rows in Frame.fetch(table, ["start_year", "state_code", "sex", "age"]).slices(["start_year"]):
        cells = {name: column.reshape(SHAPE).copy() for name, column in rows.columns.items()}
        by_start[key["start_year"]] = Schedules(
            fertility=cells["birth_rate"][:, 0].copy(),
            improvement=cells["mortality_improvement"][0],
            sex_shares=cells["share_of_births"][0, :, 0],
            **{field: cells[column] for field, column in _COLUMNS.items()},
        )
    return by_start
