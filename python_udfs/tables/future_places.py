"""Carry the municipalities into each scenario's future, and give every region's people as they come, not rounded."""

from collections.abc import Iterator, Mapping
from functools import partial
from operator import call

import numpy as np
import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints, ratio
from python_udfs.kernels.convergence import Diagnostics
from python_udfs.kernels.small_areas import NOT_FITTED, State, estimate_future, nearest_years
from python_udfs.project import MAX_AGE
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.frames import Frame, Part, dense, stream_from_workers
from python_udfs.tables.small_areas import FIT_COLUMNS, Municipalities, people_by_state

_VIENNA = 9
_SCHEMA = pa.schema(
    {"scenario": pa.string(), "year": pa.int16(), "state_code": pa.int32(), "region_code": pa.int32()}
    | {"sex": pa.string(), "by_age": pa.list_(pa.float64(), MAX_AGE + 1)}
    | FIT_COLUMNS
)
# By year: the registration districts, and each one's share of its district's people by sex and age.
_Parts = Mapping[int, tuple[Ints, Floats]]


def project_places(
    future: DuckDBPyRelation, past: DuckDBPyRelation, places: Municipalities, vienna_weights: DuckDBPyRelation
) -> pa.RecordBatchReader:
    """`future` has the states' people by scenario, and `past` the counted ones."""
    counted, parts = people_by_state(past), _registration_districts(vienna_weights)
    last_counted = max(counted[_VIENNA])
    scenarios = {
        scenario: people_by_state(future.filter(ColumnExpression("scenario") == ConstantExpression(scenario)))
        for (scenario,) in future.select("scenario").distinct().order("scenario").fetchall()
    }

    def tasks() -> Iterator[partial[Iterator[Part]]]:
        for scenario, people in scenarios.items():
            yield partial(_of_country, scenario, people, last_counted)
            for code, codes in places.codes.items():
                state = places.state(code, counted[code] | people[code])
                yield partial(_of_state, scenario, code, codes, state, last_counted, parts if code == _VIENNA else {})

    return stream_from_workers(_SCHEMA, call, zip(tasks()), per_bundle=1)


def _registration_districts(weights: DuckDBPyRelation) -> _Parts:
    parts = {}
    for key, rows in Frame.fetch(weights, ["pattern_id"]).slices(["pattern_id"]):
        codes, index = np.unique(rows["region_code"], return_inverse=True)
        cells = dense([index, rows["sex"] == "m", rows["age"]], rows["weight"], (len(codes), 2, MAX_AGE + 1))
        districts, sums = _sum_to_parents(codes, cells)
        own = districts.searchsorted(codes // 100)
        # An age that nobody in the district has follows all its people of that sex.
        cells = np.where(sums[own] > 0, cells, cells.sum(axis=2, keepdims=True))
        parts[key["pattern_id"]] = codes, ratio(cells, _sum_to_parents(codes, cells)[1][own])
    return parts


def _sum_to_parents(codes: Ints, cells: Floats) -> tuple[Ints, Floats]:
    parents, starts = np.unique(codes // 100, return_index=True)
    return parents, np.add.reduceat(cells, starts)


def _of_country(scenario: str, states: Mapping[int, Mapping[int, Floats]], after: int) -> Iterator[Part]:
    for year in filter(after.__lt__, states[_VIENNA]):
        people = np.sum([years[year] for years in states.values()], axis=0)
        yield _rows(scenario, year, 0, [(np.array([0]), people[None])], NOT_FITTED)


def _of_state(scenario: str, code: int, places: Ints, state: State, after: int, parts: _Parts) -> Iterator[Part]:
    for year, cells, fit in estimate_future(state):
        if year > after:
            levels = [(np.array([code]), state.people[year][None]), _sum_to_parents(places, cells), (places, cells)]
            if parts:
                codes, shares = parts[nearest_years(parts, year)[0]]
                levels.append((codes, shares * cells[places.searchsorted(codes // 100)]))
            yield _rows(scenario, year, code, levels, fit)


def _rows(scenario: str, year: int, state_code: int, levels: list[tuple[Ints, Floats]], fit: Diagnostics) -> Part:
    codes, cells = map(np.concatenate, zip(*levels, strict=True))
    rows = {"region_code": codes.repeat(2), "sex": np.tile(SEXES, len(codes)), "by_age": cells.reshape(-1, MAX_AGE + 1)}
    return {"scenario": scenario, "year": year, "state_code": state_code} | rows | fit._asdict()
