"""Carry the municipalities into each scenario's future, and give every region's people as they come, not rounded."""

from collections.abc import Iterator, Mapping
from functools import partial
from operator import call

import numpy as np
import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.convergence import Diagnostics
from python_udfs.kernels.housing import with_estate
from python_udfs.kernels.small_areas import NOT_FITTED, State, estimate_future, estimate_years
from python_udfs.project import MAX_AGE, VIENNA
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.frames import Part, stream_from_workers
from python_udfs.tables.housing import Housing
from python_udfs.tables.small_areas import FIT_COLUMNS, Municipalities, people_by_state
from python_udfs.tables.vienna import District

_SCHEMA = pa.schema(
    {"scenario": pa.string(), "year": pa.int16(), "state_code": pa.int32(), "region_code": pa.int32()}
    | {"sex": pa.string(), "by_age": pa.list_(pa.float64(), MAX_AGE + 1)}
    | FIT_COLUMNS
)


def project_places(
    future: DuckDBPyRelation,
    past: DuckDBPyRelation,
    places: Municipalities,
    vienna: Mapping[int, District],
    housing: Housing,
) -> pa.RecordBatchReader:
    """`future` has the states' people by scenario, and `past` those up to the last count."""
    counted = people_by_state(past)
    last_counted = max(counted[VIENNA])
    scenarios = {
        scenario: people_by_state(future.filter(ColumnExpression("scenario") == ConstantExpression(scenario)))
        for (scenario,) in future.select("scenario").distinct().order("scenario").fetchall()
    }

    def tasks() -> Iterator[partial[Iterator[Part]]]:
        for scenario, people in scenarios.items():
            yield partial(_of_country, scenario, people)
            for code, codes in places.codes.items():
                state = places.state(code, counted[code] | people[code])
                yield partial(
                    _of_state, scenario, code, codes, state, last_counted, vienna if code == VIENNA else {}, housing
                )

    return stream_from_workers(_SCHEMA, call, zip(tasks()), per_bundle=1)


def _sum_to_parents(codes: Ints, cells: Floats) -> tuple[Ints, Floats]:
    parents, starts = np.unique(codes // 100, return_index=True)
    return parents, np.add.reduceat(cells, starts)


def _of_country(scenario: str, states: Mapping[int, Mapping[int, Floats]]) -> Iterator[Part]:
    for year in states[VIENNA]:
        people = np.sum([years[year] for years in states.values()], axis=0)
        yield _rows(scenario, year, 0, [(np.array([0]), people[None])], NOT_FITTED)


def _of_state(
    scenario: str,
    code: int,
    places: Ints,
    state: State,
    after: int,
    districts: Mapping[int, District],
    housing: Housing,
) -> Iterator[Part]:
    # The register may end before the municipal counts do, so the registration districts need the past too.
    estimates = list(estimate_years(state) if districts else estimate_future(state))
    by_year = {**state.counted, **{year: cells for year, cells, _ in estimates}}
    years = [year for year, *_ in estimates if year > after]
    codes, finest = places, {year: by_year[year] for year in years}
    if districts:
        parts = [
            district.split({year: cells[places.searchsorted(own)] for year, cells in by_year.items()})
            for own, district in districts.items()
        ]
        codes = np.concatenate([district.codes for district in districts.values()])
        finest = {year: np.concatenate([part[year] for part in parts]) for year in years}
    estates = list(housing.estates(scenario, code, codes))
    for estate in estates:
        finest = with_estate(finest, estate, state.mobility)

    for year, cells, fit in estimates:
        if year > after:
            if estates:
                cells = _sum_to_parents(codes, finest[year])[1] if districts else finest[year]
            levels = [(np.array([code]), state.people[year][None]), _sum_to_parents(places, cells), (places, cells)]
            yield _rows(scenario, year, code, levels + [(codes, finest[year])] * bool(districts), fit)


def _rows(scenario: str, year: int, state_code: int, levels: list[tuple[Ints, Floats]], fit: Diagnostics) -> Part:
    codes, cells = map(np.concatenate, zip(*levels, strict=True))
    rows = {"region_code": codes.repeat(2), "sex": np.tile(SEXES, len(codes)), "by_age": cells.reshape(-1, MAX_AGE + 1)}
    return {"scenario": scenario, "year": year, "state_code": state_code} | rows | fit._asdict()
