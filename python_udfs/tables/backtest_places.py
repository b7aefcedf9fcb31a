"""The municipalities by either method, in years that follow all of their counts."""

from collections.abc import Collection, Iterator

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.small_areas import PATTERN_YEARS
from python_udfs.project import MAX_AGE
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.frames import Part, stream
from python_udfs.tables.frozen_places import by_frozen_shares
from python_udfs.tables.place_cells import people_by_state
from python_udfs.tables.small_areas import Municipalities, whole_years

_CLASS_STARTS = np.arange(0, MAX_AGE + 1, 5)
_SCHEMA = pa.schema(
    {"method": pa.string(), "year": pa.int16(), "region_code": pa.int32(), "sex": pa.string()}
    | {"age_from": pa.int16(), "persons": pa.int64()}
)


def by_both_methods(states: DuckDBPyRelation, places: Municipalities, tested: Collection[int]) -> pa.Table:
    people = people_by_state(states)

    def parts() -> Iterator[Part]:
        for code, codes in places.codes.items():
            state = places.state(code, people.get(code, {}))
            if not (years := sorted(set(tested).intersection(state.people))):
                continue
            lenders = dict.fromkeys(years, sorted(state.counted)[-PATTERN_YEARS:])
            estimates = {
                "paper": by_frozen_shares(state.people, state.counted, lenders),
                "refined": whole_years(state)[0],
            }
            for method, whole in estimates.items():
                for year in years:
                    classes = np.add.reduceat(whole[year], _CLASS_STARTS, axis=2)
                    place, sex, age = np.nonzero(classes)
                    cells = {"region_code": codes[place], "sex": SEXES[sex], "age_from": _CLASS_STARTS[age]}
                    yield cells | {"method": method, "year": year, "persons": classes[place, sex, age]}

    return stream(_SCHEMA, parts()).read_all()
