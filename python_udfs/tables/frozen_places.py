"""The paper's municipalities and registration districts: fixed shares of each cell of their state (section 6.1)."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.project import VIENNA
from python_udfs.tables.place_cells import people_by_state, with_every_age
from python_udfs.tables.small_areas import Counts
from python_udfs.tables.spreading import by_huntington_hill
from python_udfs.tables.store import Batches, Period, Regions, stored
from python_udfs.tables.vienna import District

Lenders = Mapping[int, Sequence[int]]  # for each year without counts, the years whose shares it borrows


def frozen_people(
    states: DuckDBPyRelation,
    years: DuckDBPyRelation,
    counts: Counts,
    patterns: DuckDBPyRelation,
    vienna: Mapping[int, District],
) -> pa.RecordBatchReader:
    """`years` gives each year its scenario, which is NULL in the past."""
    people = people_by_state(states)
    listed = years.aggregate("scenario, list(year order by year)").order("scenario nulls first").fetchall()
    lenders = dict(patterns.aggregate("year, list(pattern_year order by pattern_year)").fetchall())

    def tasks() -> Iterator[partial[Batches]]:
        for scenario, span in listed:
            period = Period(scenario, span, is_whole=True, is_exact=False)
            yield partial(period.of_country, people)
            for code, places in counts.codes.items():
                districts = vienna if code == VIENNA else {}
                yield partial(_of_state, period, code, people[code], places, counts.cells(code), lenders, districts)

    return stored(tasks())


def by_frozen_shares(people: Mapping[int, Floats], counted: Mapping[int, Floats], lenders: Lenders) -> dict[int, Ints]:
    """Huntington-Hill apportions each of the state's cells by the sum of the lenders' counts."""
    whole: dict[int, Ints] = {}
    for pattern, group in groupby(sorted(lenders), lenders.__getitem__):
        years = list(group)
        totals = np.stack([people[year] for year in years])
        weights = with_every_age(np.sum([counted[year] for year in pattern], axis=0))
        by_sex = [by_huntington_hill(totals[:, sex], weights[:, sex]) for sex in range(2)]
        whole |= zip(years, np.stack(by_sex, axis=2), strict=True)
    return whole


def _of_state(
    period: Period,
    code: int,
    people: Mapping[int, Floats],
    places: Ints,
    counted: Mapping[int, Floats],
    lenders: Lenders,
    districts: Mapping[int, District],
) -> Batches:
    spread = by_frozen_shares(people, counted, {year: lenders[year] for year in period.years if year in lenders})
    whole = np.stack([spread[year] if year in spread else counted[year].astype(np.int64) for year in period.years])
    smaller = [each.by_weights(period.years, whole[:, places.searchsorted(own)]) for own, each in districts.items()]
    return period.of_state(code, people, Regions(places, whole), smaller, {})
