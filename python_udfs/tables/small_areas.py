"""Carry each state's municipalities through the years that are not counted, as whole people."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.rounding import round_table
from python_udfs.kernels.small_areas import State, estimate_years
from python_udfs.project import MAX_AGE
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.frames import Frame, Part, dense, stream_from_workers
from python_udfs.tables.spreading import by_huntington_hill, spread

_SCHEMA = pa.schema(
    {"year": pa.int16(), "state_code": pa.int32(), "region_code": pa.int32()}
    | {"sex": pa.string(), "age": pa.int16(), "persons": pa.int32()}
)


def spread_by_cohorts(
    states: DuckDBPyRelation, counted: DuckDBPyRelation, totals: DuckDBPyRelation
) -> pa.RecordBatchReader:
    """`states` and `totals` are complete grids. Totals are met only where they rest on more than one counted year."""
    order = ["state_code", "year"]
    counted = counted.select("state_code, year, region_code, (sex = 'm')::tinyint as sex, age, persons")
    counts = {key["state_code"]: rows for key, rows in Frame.fetch(counted, order).slices(["state_code"])}
    targets = {key["state_code"]: rows for key, rows in Frame.fetch(totals, [*order, "region_code"]).slices(order[:1])}
    people = Frame.fetch(states, [*order, "sex", "age"])

    counted_states = (
        (rows, counts[code], targets[code])
        for key, rows in people.slices(["state_code"])
        if (code := key["state_code"]) in counts
    )
    return stream_from_workers(_SCHEMA, _of_state, counted_states)


def _of_state(people: Frame, counted: Frame, totals: Frame) -> Iterator[Part]:
    places = np.unique(totals["region_code"])
    shape = (len(places), 2, MAX_AGE + 1)
    state = State(
        people={key["year"]: rows["persons"].reshape(shape[1:]).astype(float) for key, rows in people.slices(["year"])},
        counted={
            key["year"]: dense(
                [places.searchsorted(rows["region_code"]), rows["sex"], rows["age"]], rows["persons"], shape
            )
            for key, rows in counted.slices(["year"])
        },
        totals={
            key["year"]: rows["expected"] for key, rows in totals.slices(["year"]) if rows["estimate"][0] == "trend"
        },
        mobility=people["mobility"][: shape[2]],
    )
    for year, cells in estimate_years(state):
        persons = round_table(cells.reshape(len(places), -1)).reshape(shape)
        place, sex, age = np.nonzero(persons)
        yield {
            "year": year,
            "state_code": people["state_code"][0],
            "region_code": places[place],
            "sex": SEXES[sex],
            "age": age,
            "persons": persons[persons > 0],
        }


def spread_by_frozen_shares(states: DuckDBPyRelation, counted: DuckDBPyRelation) -> pa.RecordBatchReader:
    """The paper's way, for years that follow all of `counted`."""
    years = [year for (year,) in counted.select("year").distinct().order("year desc").limit(3).fetchall()]
    weights = counted.filter(f"year in ({', '.join(map(str, [0, *years]))})").aggregate(
        "state_code, region_code, sex, age, sum(persons)::integer as weight"
    )
    totals = states.filter(f"year > {max(years, default=9999)}")
    return spread(
        totals, weights, by=["state_code", "sex"], across=["age"], over=["region_code"], rule=by_huntington_hill
    )
