"""The refined method's municipalities and registration districts: cohorts that age, in the past and in each future."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.convergence import Diagnostics
from python_udfs.kernels.housing import with_estates
from python_udfs.kernels.small_areas import State, estimate_future, estimate_years
from python_udfs.project import VIENNA
from python_udfs.tables.housing import Housing
from python_udfs.tables.place_cells import people_by_state, round_places
from python_udfs.tables.small_areas import Municipalities, whole_years
from python_udfs.tables.store import Batches, Period, Regions, stored, sum_to_parents
from python_udfs.tables.vienna import District


def ageing_people(
    past: DuckDBPyRelation,
    future: DuckDBPyRelation,
    due: DuckDBPyRelation,
    places: Municipalities,
    vienna: Mapping[int, District],
    housing: Housing,
) -> pa.RecordBatchReader:
    """The futures of the scenarios that are `due`. The past comes with the chosen one, whose future is rounded too."""
    counted = people_by_state(past)
    periods = []
    for scenario, is_chosen in due.select("scenario, is_chosen").order("is_chosen desc, scenario").fetchall():
        if is_chosen:
            periods.append((Period(None, list(counted[VIENNA]), is_whole=True, is_exact=False), counted))
        own = future.filter(ColumnExpression("scenario") == ConstantExpression(scenario))
        if ahead := people_by_state(own.filter(f"year > {max(counted[VIENNA])}")):
            people = {code: counted[code] | years for code, years in ahead.items()}
            periods.append((Period(scenario, list(ahead[VIENNA]), is_whole=is_chosen, is_exact=True), people))

    def tasks() -> Iterator[partial[Batches]]:
        for period, people in periods:
            yield partial(period.of_country, people)
            for code, codes in places.codes.items():
                state = (period, code, codes, places.state(code, people[code]), vienna if code == VIENNA else {})
                yield partial(_future, *state, housing) if period.is_exact else partial(_past, *state)

    return stored(tasks())


def _past(period: Period, code: int, places: Ints, state: State, districts: Mapping[int, District]) -> Batches:
    estimated, fits = whole_years(state)
    whole = np.stack(
        [estimated[year] if year in fits else state.counted[year].astype(np.int64) for year in period.years]
    )
    smaller = [each.whole_past(period.years, whole[:, places.searchsorted(own)]) for own, each in districts.items()]
    return period.of_state(code, state.people, Regions(places, whole), smaller, fits)


def future_without_housing(
    years: Sequence[int], places: Ints, state: State, districts: Mapping[int, District]
) -> tuple[Ints, dict[int, Floats], dict[int, Floats], dict[int, Diagnostics]]:
    """The state's smallest places and their people, then the municipalities' people and how they were fitted."""
    # The register may end before the municipal counts do, so the registration districts need the past too.
    estimates = list(estimate_years(state) if districts else estimate_future(state))
    by_year = {**state.counted, **{year: cells for year, cells, _ in estimates}}
    codes, finest = places, {year: by_year[year] for year in years}
    if districts:
        parts = [
            district.future({year: cells[places.searchsorted(own)] for year, cells in by_year.items()})
            for own, district in districts.items()
        ]
        codes = np.concatenate([district.codes for district in districts.values()])
        finest = {year: np.concatenate([part[year] for part in parts]) for year in years}
    return codes, finest, by_year, {year: fit for year, _, fit in estimates}


def _future(
    period: Period, code: int, places: Ints, state: State, districts: Mapping[int, District], housing: Housing
) -> Batches:
    codes, finest, by_year, fits = future_without_housing(period.years, places, state, districts)
    estates = housing.estates(str(period.scenario), code, codes)
    smallest = period.stacked(with_estates(finest, estates.values(), state.mobility))
    exact = period.stacked(by_year) if districts else smallest
    if districts and estates:
        exact = sum_to_parents(codes, smallest)
    whole = np.stack(list(map(round_places, exact))) if period.is_whole else None
    smaller = [
        each.rounded_future(smallest[:, codes // 100 == own], None if whole is None else whole[:, at])
        for at, (own, each) in zip(places.searchsorted(list(districts)), districts.items(), strict=True)
    ]
    return period.of_state(code, state.people, Regions(places, whole, exact), smaller, fits)
