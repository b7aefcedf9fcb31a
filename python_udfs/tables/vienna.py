"""Vienna's districts in its register, and their people split into registration districts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints, ratio
from python_udfs.kernels.small_areas import State, estimate_years, fit_to_classes, nearest_years
from python_udfs.project import MAX_AGE, REGISTER_CLASSES
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.frames import Frame, Part, stream_from_workers
from python_udfs.tables.place_cells import AGE_AXES, CLASS_AXES, cells_of, register_by_place, round_in_classes

_SCHEMA = pa.schema(
    {"year": pa.int16(), "municipality_code": pa.int32(), "region_code": pa.int32()}
    | {"sex": pa.string(), "age": pa.int16(), "persons": pa.int32()}
)


@dataclass(frozen=True)
class District:
    """Its registration districts. Arrays are by year, and have them as their first axis."""

    codes: Ints
    weights: Mapping[int, Floats]  # by sex and age
    register: Mapping[int, Floats]  # by sex and age class
    shares: Mapping[int, Floats]
    mobility: Floats

    def split(self, people: Mapping[int, Floats]) -> dict[int, Floats]:
        """The register is met, and carried on like a state's municipalities. Without it, the weights decide."""
        counted = {
            year: fit_to_classes(self._by_weights(year, people[year]), classes, people[year])[0]
            for year, classes in self.register.items()
            if year in people
        }
        if not counted:
            return {year: self._by_weights(year, cells) for year, cells in people.items()}
        totals = {year: cells.sum() * self.shares[year] for year, cells in people.items() if year in self.shares}
        return counted | {
            year: cells for year, cells, _ in estimate_years(State(people, counted, totals, self.mobility))
        }

    def _by_weights(self, year: int, people: Floats) -> Floats:
        return _in_proportion(people, self.weights[nearest_years(self.weights, year)[0]])


def _in_proportion(people: Floats, weights: Floats) -> Floats:
    """An age that has no weight anywhere follows all people of that sex."""
    weights = np.where(weights.any(axis=0), weights, weights.sum(axis=2, keepdims=True))
    cells: Floats = ratio(weights, weights.sum(axis=0)) * people
    return cells


def read_districts(
    weights: DuckDBPyRelation, register: DuckDBPyRelation, shares: DuckDBPyRelation, mobility: Floats
) -> dict[int, District]:
    """The register's people without a registration district are left out, so a fit shares them among the others."""
    by_age = Frame.fetch(weights.select("*, pattern_id as year"), ["year"])
    by_class = register_by_place(
        register.filter("registration_district_code % 100 <> 99"), "registration_district_code"
    )
    trends = Frame.fetch(shares.filter("estimate = 'trend'"), ["year"])
    all_codes = np.union1d(by_age["region_code"], by_class["region_code"])

    def of_district(code: int) -> District:
        codes = all_codes[all_codes // 100 == code]

        def by_year(rows: Frame, axes: Mapping[str, int], value: str) -> dict[int, Floats]:
            return cells_of(rows.take(rows["region_code"] // 100 == code), codes, axes, value)

        weighted = by_year(by_age, AGE_AXES, "weight")
        return District(
            codes, weighted, by_year(by_class, CLASS_AXES, "persons"), by_year(trends, {}, "share"), mobility
        )

    return {code: of_district(code) for code in np.unique(all_codes // 100).tolist()}


def whole_people(
    districts: Mapping[int, District], people: DuckDBPyRelation, projected: DuckDBPyRelation
) -> pa.RecordBatchReader:
    """Split the districts' whole `people`. Years that are `projected` already need only be rounded."""
    rows = Frame.fetch(people, ["region_code", "year"])
    future = Frame.fetch(projected.select("year, region_code, sex, by_age"), ["year", "region_code", "sex"])
    tasks = [
        (districts[code], of_district, future.take(future["region_code"] // 100 == code))
        for key, of_district in rows.slices(["region_code"])
        if (code := key["region_code"]) in districts
    ]
    return stream_from_workers(_SCHEMA, _of_district, tasks)


def _of_district(district: District, rows: Frame, projected: Frame) -> Iterator[Part]:
    code = rows["region_code"][:1]
    people = {year: cells[0] for year, cells in cells_of(rows, code, AGE_AXES, "persons").items()}
    future = {
        key["year"]: _in_proportion(people[key["year"]], each["by_age"].reshape(-1, 2, MAX_AGE + 1))
        for key, each in projected.slices(["year"])
    }
    past = district.split({year: cells for year, cells in people.items() if year not in future})
    place, sex, age = np.indices((len(district.codes), 2, MAX_AGE + 1)).reshape(3, -1)
    labels = {"municipality_code": code[0], "region_code": district.codes[place], "sex": SEXES[sex], "age": age}
    for year, cells in sorted((past | future).items()):
        persons = round_in_classes(cells, REGISTER_CLASSES if year in district.register else [slice(None)])
        yield labels | {"year": year, "persons": persons.ravel()}
