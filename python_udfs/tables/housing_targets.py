"""The dwellings that each scenario's `target_residents` need, state by state."""

from collections.abc import Iterator, Mapping

import numpy as np
import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from python_udfs.kernels.housing_targets import Found, Target, meet_targets
from python_udfs.project import VIENNA
from python_udfs.tables.ageing_places import future_without_housing
from python_udfs.tables.frames import Frame, Part, stream
from python_udfs.tables.housing import Housing
from python_udfs.tables.place_cells import people_by_state
from python_udfs.tables.small_areas import Municipalities
from python_udfs.tables.vienna import District

_SCHEMA = pa.schema(
    {"scenario": pa.string(), "year": pa.int16(), "state_code": pa.int32(), "region_code": pa.int32()}
    | {"dwellings": pa.float64(), "persons": pa.float64(), "target_year": pa.int16()}
    | {"target_residents": pa.float64(), "residents": pa.float64()}
)
NOTHING_FOUND = _SCHEMA.empty_table()
_MOST_MISSED = 1  # people


def dwellings_for_targets(
    targets: DuckDBPyRelation,
    past: DuckDBPyRelation,
    future: DuckDBPyRelation,
    places: Municipalities,
    vienna: Mapping[int, District],
    housing: Housing,
) -> pa.Table:
    """`targets` has a row for each year that builds for one. `housing` has an estate for each, even if it is empty."""
    counted, parts = people_by_state(past), list[Part]()
    by_state = ["scenario", "state_code"]
    for key, rows in Frame.fetch(targets, [*by_state, "region_code", "year"]).slices(by_state):
        scenario, code = key.values()
        own = future.filter(ColumnExpression("scenario") == ConstantExpression(scenario))
        ahead = people_by_state(own.filter(f"state_code = {code} and year > {max(counted[code])}")).get(code, {})
        _refuse_late(rows, max(counted[code] | ahead))
        state, districts = places.state(code, counted[code] | ahead), vienna if code == VIENNA else {}
        codes, people, *_ = future_without_housing(list(ahead), places.codes[code], state, districts)
        each = [years for _, years in rows.slices(["region_code", "target_year"])]
        found = meet_targets(people, housing.estates(scenario, code, codes), list(map(_target, each)), state.mobility)
        _refuse_unreachable(each, found)
        parts += _rows(each, found)
    return stream(_SCHEMA, parts).read_all()


def _target(years: Frame) -> Target:
    sizes = dict(zip(years["year"].tolist(), years["persons_per_dwelling"].tolist(), strict=True))
    return Target(int(years["region_code"][0]), int(years["target_year"][0]), years["target_residents"][0], sizes)


def _rows(targets: list[Frame], found: Found) -> Iterator[Part]:
    for years, dwellings, residents in zip(targets, found.yearly_dwellings, found.residents, strict=True):
        persons = dwellings * years["persons_per_dwelling"]
        yield years.columns | {"dwellings": dwellings, "persons": persons, "residents": residents}


def _refuse_late(rows: Frame, last_year: int) -> None:
    at = rows["target_year"].argmax()
    if (year := rows["target_year"][at]) > last_year:
        raise ValueError(
            f'{rows["place"][at]}: the scenario "{rows["scenario"][at]}" ends on 1 January {last_year}, before its '
            f"target of {year}; name an earlier year, or build with --var horizon={year}."
        )


def _refuse_unreachable(targets: list[Frame], found: Found) -> None:
    newcomers = found.yearly_dwellings * np.array([years["persons_per_dwelling"].sum() for years in targets])
    if newcomers.sum() > targets[0]["room"][0]:
        worst, cause = targets[newcomers.argmax()], "the newcomers would be over a twentieth of the state's people"
    elif found.misses.max() > _MOST_MISSED:
        worst, cause = targets[found.misses.argmax()], "the other housing of the scenario stands in the way"
    else:
        return
    aim = f"{worst['target_residents'][0]:,.0f} people in {worst['target_year'][0]}"
    raise ValueError(f"{worst['place'][0]}: {aim} cannot be reached, as {cause}.")
