"""Rows of the store of people: one for each scenario, year, region and sex, with the ages as a list."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain
from operator import call
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from python_udfs.kernels.arrays import Bools, Floats, Ints
from python_udfs.kernels.convergence import Diagnostics
from python_udfs.kernels.small_areas import NOT_FITTED
from python_udfs.project import MAX_AGE
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.fitting import DIAGNOSTIC_COLUMNS
from python_udfs.workers import WORKERS

FIT_COLUMNS = {name: DIAGNOSTIC_COLUMNS[name] for name in ("status", "iterations", "residual")}
_SCHEMA = pa.schema(
    {"scenario": pa.string(), "year": pa.int16(), "state_code": pa.int32(), "region_code": pa.int32()}
    | {"sex": pa.string(), "whole_by_age": pa.list_(pa.int32()), "by_age": pa.list_(pa.float64())}
    | FIT_COLUMNS
)

Batches = list[pa.RecordBatch]


def sum_to_parents(codes: Ints, cells: NDArray[Any]) -> NDArray[Any]:
    """`cells` are by year and then by region, in the order of the sorted `codes`."""
    _, starts = np.unique(codes // 100, return_index=True)
    return np.add.reduceat(cells, starts, axis=1)


class Regions(NamedTuple):
    """The people of some regions, by year, region, sex and age."""

    codes: Ints
    whole: Ints | None = None
    exact: Floats | None = None
    is_listed: Bools | None = None  # by year, region and sex; all are, unless this is given

    def parents(self) -> "Regions":
        whole = None if self.whole is None else sum_to_parents(self.codes, self.whole)
        exact = None if self.exact is None else sum_to_parents(self.codes, self.exact)
        return Regions(np.unique(self.codes // 100), whole, exact)


class Period(NamedTuple):
    """The past, which has no scenario, or the future of one."""

    scenario: str | None
    years: Sequence[int]
    is_whole: bool
    is_exact: bool

    def stacked(self, by_year: Mapping[int, Floats]) -> Floats:
        return np.stack([by_year[year] for year in self.years])

    def of_country(self, states: Mapping[int, Mapping[int, Floats]]) -> Batches:
        return [self._rows(0, self._alone(0, np.sum(list(map(self.stacked, states.values())), axis=0)), {})]

    def of_state(
        self,
        code: int,
        people: Mapping[int, Floats],
        municipalities: Regions,
        smaller: Iterable[Regions],
        fits: Mapping[int, Diagnostics],
    ) -> Batches:
        """Each level's rows lie together, so that a query for one skips the others."""
        levels = [self._alone(code, self.stacked(people)), municipalities.parents(), municipalities, *smaller]
        return [self._rows(code, regions, fits) for regions in levels]

    def _alone(self, code: int, people: Floats) -> Regions:
        whole = people[:, None].astype(np.int64) if self.is_whole else None
        return Regions(np.array([code]), whole, people[:, None] if self.is_exact else None)

    def _rows(self, state_code: int, regions: Regions, fits: Mapping[int, Diagnostics]) -> pa.RecordBatch:
        year, region, sex = np.indices((len(self.years), len(regions.codes), len(SEXES))).reshape(3, -1)
        starts = np.arange(len(year) + 1, dtype=np.int32) * (MAX_AGE + 1)

        def lists(cells: Ints | Floats | None, name: str) -> pa.Array:
            kind = _SCHEMA.field(name).type
            if cells is None:
                return pa.nulls(len(year), kind)
            return pa.ListArray.from_arrays(starts, pa.array(cells.ravel(), kind.value_type))

        of_years = [{"year": each} | fits.get(each, NOT_FITTED)._asdict() for each in self.years]
        constants = {"scenario": self.scenario, "state_code": state_code}
        rows = pa.RecordBatch.from_pylist([{**constants, **each} for each in of_years], _SCHEMA).take(year)
        columns = dict(zip(_SCHEMA.names, rows.columns, strict=True))
        columns |= {"region_code": regions.codes[region], "sex": pa.array(SEXES).take(sex)}
        columns |= {"whole_by_age": lists(regions.whole, "whole_by_age"), "by_age": lists(regions.exact, "by_age")}
        batch = pa.record_batch(columns, _SCHEMA)
        return batch if regions.is_listed is None else batch.filter(regions.is_listed.ravel())


def stored(tasks: Iterable[Callable[[], Batches]]) -> pa.RecordBatchReader:
    return pa.RecordBatchReader.from_batches(_SCHEMA, chain.from_iterable(WORKERS.map(call, tasks)))
