"""Vienna's districts in its register, and their people split into registration districts."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from duckdb import DuckDBPyRelation
from scipy.ndimage import gaussian_filter1d

from python_udfs.kernels.arrays import Floats, Ints, ratio
from python_udfs.kernels.place_fits import fit_to_classes
from python_udfs.kernels.rounding import round_table
from python_udfs.kernels.small_areas import (
    PATTERN_YEARS,
    Estimate,
    State,
    estimate_future,
    estimate_years,
    nearest_years,
)
from python_udfs.project import MAX_AGE, REGISTER_CLASSES
from python_udfs.tables.frames import Frame
from python_udfs.tables.place_cells import (
    AGE_AXES,
    CLASS_AXES,
    cells_of,
    register_by_place,
    round_in_classes,
    with_every_age,
)
from python_udfs.tables.store import Regions

_ALL = (slice(None),)
_WEIGHT_BANDWIDTH = 3.0


@dataclass(frozen=True)
class District:
    """Its registration districts. Arrays are by year, and have them as their first axis."""

    codes: Ints
    weights: Mapping[int, Floats]  # by sex and age
    register: Mapping[int, Floats]  # by sex and age class
    is_weighted: Mapping[int, Floats]  # by sex; above 0 where the file has rows
    shares: Mapping[int, Floats]
    mobility: Floats

    def by_weights(self, years: Sequence[int], people: Ints) -> Regions:
        """The paper's way: by the nearest year of the weights, with both margins held (section 6.1, step 8)."""
        patterns = [nearest_years(self.weights, year)[0] for year in years]
        is_listed = np.stack([self.is_weighted[pattern] > 0 for pattern in patterns])
        whole = np.zeros((*is_listed.shape, MAX_AGE + 1), np.int64)
        for at, pattern in enumerate(patterns):
            exact = _in_proportion(people[at].astype(np.float64), self.weights[pattern])
            for sex, listed in enumerate(is_listed[at].T):
                whole[at, listed, sex] = round_table(exact[listed, sex])
        return Regions(self.codes, whole, is_listed=is_listed)

    def whole_past(self, years: Sequence[int], people: Ints) -> Regions:
        cells = self._split(dict(zip(years, people.astype(np.float64), strict=True)), self.register, estimate_years)
        whole = [round_in_classes(cells[year], REGISTER_CLASSES if year in self.register else _ALL) for year in years]
        return Regions(self.codes, np.stack(whole))

    def future(self, people: Mapping[int, Floats]) -> dict[int, Floats]:
        return self._split(people, sorted(self.register.keys() & people.keys())[-PATTERN_YEARS:], estimate_future)

    def rounded_future(self, exact: Floats, whole_district: Ints | None) -> Regions:
        if whole_district is None:
            return Regions(self.codes, exact=exact)
        scaled = map(_in_proportion, whole_district.astype(np.float64), exact)
        return Regions(self.codes, np.stack([round_in_classes(cells, _ALL) for cells in scaled]), exact)

    def _split(
        self, people: Mapping[int, Floats], counts: Iterable[int], estimate: Callable[[State], Iterator[Estimate]]
    ) -> dict[int, Floats]:
        """The register is met, and carried on like a state's municipalities. Without it, the weights decide."""
        counted = {
            year: fit_to_classes(self._in_proportion(year, people[year]), self.register[year], people[year])[0]
            for year in counts
            if year in people
        }
        if not counted:
            return {year: self._in_proportion(year, cells) for year, cells in people.items()}
        totals = {year: cells.sum() * self.shares[year] for year, cells in people.items() if year in self.shares}
        return counted | {year: cells for year, cells, _ in estimate(State(people, counted, totals, self.mobility))}

    def _in_proportion(self, year: int, people: Floats) -> Floats:
        """The weights are by age class, and their steps are none of the people's."""
        weights = self.weights[nearest_years(self.weights, year)[0]]
        return _in_proportion(people, gaussian_filter1d(weights, _WEIGHT_BANDWIDTH))


def _in_proportion(people: Floats, weights: Floats) -> Floats:
    weights = with_every_age(weights)
    cells: Floats = ratio(weights, weights.sum(axis=0)) * people
    return cells


def read_districts(
    weights: DuckDBPyRelation, register: DuckDBPyRelation, shares: DuckDBPyRelation, mobility: DuckDBPyRelation
) -> dict[int, District]:
    """The register's people without a registration district are left out, so a fit shares them among the others."""
    by_age = Frame.fetch(
        weights.select("pattern_id as year, region_code, sex = 'm' as sex, age, weight, 1 as listed"), ["year"]
    )
    by_class = register_by_place(
        register.filter("registration_district_code % 100 <> 99"), "registration_district_code"
    )
    trends = Frame.fetch(shares.filter("estimate = 'trend'").select("year, region_code, share"), ["year"])
    all_codes = np.union1d(by_age["region_code"], by_class["region_code"])
    movers = Frame.fetch(mobility, ["age"])["mobility"]

    def of_district(code: int) -> District:
        codes = all_codes[all_codes // 100 == code]
        ages, classes, carried = (rows.take(rows["region_code"] // 100 == code) for rows in (by_age, by_class, trends))
        return District(
            codes,
            weights=cells_of(ages, codes, AGE_AXES, "weight"),
            register=cells_of(classes, codes, CLASS_AXES, "persons"),
            is_weighted=cells_of(ages, codes, {"sex": 2}, "listed"),
            shares=cells_of(carried, codes, {}, "share"),
            mobility=movers,
        )

    return {code: of_district(code) for code in np.unique(all_codes // 100).tolist()}
