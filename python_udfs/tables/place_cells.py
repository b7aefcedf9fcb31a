"""Places by sex and age, between long tables and arrays."""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.rounding import round_table
from python_udfs.project import MAX_AGE, REGISTER_CLASSES
from python_udfs.tables.frames import Column, Frame, dense

AGE_AXES, CLASS_AXES = {"sex": 2, "age": MAX_AGE + 1}, {"sex": 2, "age_class": len(REGISTER_CLASSES)}


def register_by_place(register: DuckDBPyRelation, code: str) -> Frame:
    starts = [ages.start for ages in REGISTER_CLASSES]
    columns = f"year, {code} as region_code, sex, list_position({starts}, age_from) - 1 as age_class, persons"
    return Frame.fetch(register.select(columns), ["year"])


def cells_of(rows: Frame, codes: Ints, axes: Mapping[str, int], value: str) -> dict[int, Floats]:
    """For each year, an array by place and then by `axes`, which have these sizes."""
    return {
        key["year"]: dense(
            [codes.searchsorted(each["region_code"]), *(_position(each[name]) for name in axes)],
            each[value],
            [len(codes), *axes.values()],
        )
        for key, each in rows.slices(["year"])
    }


def _position(column: Column) -> Column:
    return column == "m" if column.dtype.kind == "U" else column


def round_in_classes(cells: Floats, classes: Sequence[slice]) -> Ints:
    """Each place keeps its total of each sex and age class."""
    persons = np.empty(cells.shape, np.int64)
    for sex, ages in product(range(2), classes):
        persons[:, sex, ages] = round_table(cells[:, sex, ages])
    return persons


def round_places(cells: Floats) -> Ints:
    """Each place keeps its total, and the state each of its cells."""
    return round_table(cells.reshape(len(cells), -1)).reshape(cells.shape)


def with_every_age(weights: Floats) -> Floats:
    """An age that has no weight anywhere follows all people of that sex."""
    return np.where(weights.any(axis=0), weights, weights.sum(axis=-1, keepdims=True))


def people_by_state(people: DuckDBPyRelation) -> dict[int, dict[int, Floats]]:
    """(sex, age), for each state and year."""
    by_state: dict[int, dict[int, Floats]] = {}
    rows = Frame.fetch(people.select("state_code, year, sex = 'm' as sex, age, persons"), ["state_code", "year"])
    for key, each in rows.slices(["state_code", "year"]):
        cells = dense([each["sex"], each["age"]], each["persons"], list(AGE_AXES.values()))
        by_state.setdefault(key["state_code"], {})[key["year"]] = cells
    return by_state
