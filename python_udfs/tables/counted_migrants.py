"""Give each municipality's counted migrants the sexes and ages of their state's."""

from collections.abc import Iterator, Mapping

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.place_fits import fit_to_totals
from python_udfs.kernels.rounding import round_table
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.frames import Frame, Key, Part, stream_from_workers
from python_udfs.tables.place_cells import AGE_AXES, cells_of, people_by_state
from python_udfs.tables.store import FIT_COLUMNS

_SLICE = ["year", "state_code"]
_SCHEMA = pa.schema(
    {"year": pa.int16(), "flow": pa.string(), "state_code": pa.int32(), "region_code": pa.int32()}
    | {"sex": pa.string(), "age": pa.int16(), "persons": pa.float64()}
    | FIT_COLUMNS
)


def fit_to_counts(
    counts: DuckDBPyRelation, states: Mapping[str, DuckDBPyRelation], residents: DuckDBPyRelation
) -> pa.RecordBatchReader:
    migrants = {flow: people_by_state(cells) for flow, cells in states.items()}
    counted_years = residents.join(counts.select("year").distinct().set_alias("counted"), "year")
    people = {tuple(key.values()): rows for key, rows in Frame.fetch(counted_years, _SLICE).slices(_SLICE)}
    tasks = [
        (key, totals, people[key["year"], key["state_code"]], cells)
        for key, totals in Frame.fetch(counts, [*_SLICE, "flow", "region_code"]).slices([*_SLICE, "flow"])
        if (cells := migrants[key["flow"]].get(key["state_code"], {}).get(key["year"])) is not None
    ]
    return stream_from_workers(_SCHEMA, _fit, tasks)


def _fit(key: Key, totals: Frame, residents: Frame, migrants: Floats) -> Iterator[Part]:
    places = totals["region_code"]
    [seed] = cells_of(residents.take(np.isin(residents["region_code"], places)), places, AGE_AXES, "persons").values()
    counted = seed * (totals["persons"] > 0)[:, None, None]
    # An age that none of these places has follows their migrants of all ages.
    seed = np.where(counted.any(axis=0), seed, totals["persons"][:, None, None])
    cells, fit = fit_to_totals(seed, totals["persons"].astype(np.float64), migrants)
    if key["flow"] == "immigration":
        cells = round_table(cells.reshape(len(places), -1)).reshape(cells.shape).astype(np.float64)
    place, sex, age = np.nonzero(cells)
    yield (
        key | {"region_code": places[place], "sex": SEXES[sex], "age": age, "persons": cells[cells > 0]} | fit._asdict()
    )
