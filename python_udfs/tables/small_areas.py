"""Carry each state's municipalities through the years that are not counted, as whole people."""

from collections.abc import Iterator, Mapping
from functools import partial
from operator import call

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.rounding import round_table
from python_udfs.kernels.small_areas import PATTERN_YEARS, State, estimate_years, fit_to_totals
from python_udfs.project import MAX_AGE, REGISTER_CLASSES, VIENNA
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.fitting import DIAGNOSTIC_COLUMNS
from python_udfs.tables.frames import Frame, Part, dense, stream_from_workers
from python_udfs.tables.place_cells import AGE_AXES, CLASS_AXES, cells_of, register_by_place, round_in_classes
from python_udfs.tables.spreading import by_huntington_hill, spread

_CELLS = (2, MAX_AGE + 1)
_FIT = ["status", "iterations", "residual"]
FIT_COLUMNS = {name: DIAGNOSTIC_COLUMNS[name] for name in _FIT}
_SCHEMA = pa.schema(
    {"year": pa.int16(), "state_code": pa.int32(), "region_code": pa.int32()}
    | {"sex": pa.string(), "age": pa.int16(), "persons": pa.int32()}
    | FIT_COLUMNS
)


class Municipalities:
    """Their counts and their shares of the state, which hold in any scenario. `shares` is a complete grid."""

    def __init__(
        self,
        counted: DuckDBPyRelation,
        shares: DuckDBPyRelation,
        mobility: DuckDBPyRelation,
        register: DuckDBPyRelation | None = None,
    ) -> None:
        order = ["state_code", "year"]
        self._counts = {key["state_code"]: rows for key, rows in Frame.fetch(counted, order).slices(order[:1])}
        all_shares = Frame.fetch(shares, [*order, "region_code"])
        self._shares = {key["state_code"]: rows for key, rows in all_shares.slices(order[:1])}
        self.mobility = Frame.fetch(mobility, ["age"])["mobility"]
        self.codes: dict[int, Ints] = {state: np.unique(self._shares[state]["region_code"]) for state in self._counts}
        self._register: dict[int, Floats] = {}
        if register is not None:
            districts = register_by_place(register, "registration_district_code // 100")
            self._register = cells_of(districts, self.codes[VIENNA], CLASS_AXES, "persons")
            for key, rows in self._shares[VIENNA].take(self._shares[VIENNA]["years_from_count"] == 0).slices(["year"]):
                if (classes := self._register.get(key["year"])) is not None:
                    # The city and Statistics Austria may put a few people into different districts. The totals decide.
                    fitted, _ = fit_to_totals(classes, rows["share"], classes.sum(axis=0))
                    self._register[key["year"]] = _round(fitted).astype(np.float64)

    def state(self, code: int, people: Mapping[int, Floats]) -> State:
        """Totals are met only where they rest on more than one counted year."""
        return State(
            people=people,
            counted=cells_of(self._counts[code], self.codes[code], AGE_AXES, "persons"),
            # Rounded, so that all builds start from the same bits.
            totals={
                year: np.round(people[year].sum() * rows["share"], 6)
                for key, rows in self._shares[code].slices(["year"])
                if (year := key["year"]) in people and rows["estimate"][0] == "trend"
            },
            mobility=self.mobility,
            classes=self._register if code == VIENNA else {},
        )


def latest_counts(counted: DuckDBPyRelation) -> DuckDBPyRelation:
    """The years that the future rests on."""
    years = counted.select("year").distinct().order("year desc").limit(PATTERN_YEARS)
    return counted.join(years.set_alias("latest"), "year")


def people_by_state(people: DuckDBPyRelation) -> dict[int, dict[int, Floats]]:
    """(sex, age), for each state and year."""
    by_state: dict[int, dict[int, Floats]] = {}
    for key, rows in Frame.fetch(people, ["state_code", "year"]).slices(["state_code", "year"]):
        cells = dense([rows["sex"] == "m", rows["age"]], rows["persons"], _CELLS)
        by_state.setdefault(key["state_code"], {})[key["year"]] = cells
    return by_state


def spread_by_cohorts(
    states: DuckDBPyRelation, places: Municipalities, projected: DuckDBPyRelation | None = None
) -> pa.RecordBatchReader:
    """Whole people in the years of `states`, and in those that are `projected` already and need only be rounded."""
    people = people_by_state(states)
    tasks = [partial(_carried, code, codes, places.state(code, people[code])) for code, codes in places.codes.items()]
    if projected is not None:
        columns = ", ".join(["state_code, year, region_code, sex, by_age", *_FIT])
        of_municipalities = projected.filter("region_code between 10000 and 99999").select(columns)
        future = Frame.fetch(of_municipalities, ["state_code", "year", "region_code", "sex"])
        tasks += [partial(_rounded, rows) for _, rows in future.slices(["state_code"])]
    return stream_from_workers(_SCHEMA, call, zip(tasks))


def _carried(state_code: int, places: Ints, state: State) -> Iterator[Part]:
    for year, cells, fit in estimate_years(state):
        persons = round_in_classes(cells, REGISTER_CLASSES) if year in state.classes else _round(cells)
        yield {"year": year, "state_code": state_code} | _rows(places, persons) | fit._asdict()


def _rounded(state: Frame) -> Iterator[Part]:
    for key, rows in state.slices(["year", "state_code", *_FIT]):
        yield key | _rows(rows["region_code"][::2], _round(rows["by_age"].reshape(-1, *_CELLS)))


def _round(cells: Floats) -> Ints:
    return round_table(cells.reshape(len(cells), -1)).reshape(cells.shape)


def _rows(places: Ints, persons: Ints) -> dict[str, object]:
    place, sex, age = np.nonzero(persons)
    return {"region_code": places[place], "sex": SEXES[sex], "age": age, "persons": persons[persons > 0]}


def spread_by_frozen_shares(states: DuckDBPyRelation, counted: DuckDBPyRelation) -> pa.RecordBatchReader:
    """The paper's way, for years that follow all of `counted`."""
    weights = latest_counts(counted).aggregate("state_code, region_code, sex, age, sum(persons)::integer as weight")
    [(last,)] = counted.max("year").fetchall()
    totals = states.filter(f"year > {last or 9999}")
    return spread(
        totals, weights, by=["state_code", "sex"], across=["age"], over=["region_code"], rule=by_huntington_hill
    )
