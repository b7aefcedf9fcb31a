"""The factors that align each state's emigration probabilities, as rows."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.simulation.alignment import alignment_factors
from python_udfs.simulation.marts import Marts
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.frames import stream

_SCHEMA = pa.schema(
    {"year": pa.int16(), "state_code": pa.int32(), "sex": pa.string(), "age": pa.int16(), "factor": pa.float64()}
)


def align_emigration(years: DuckDBPyRelation, marts: Mapping[str, DuckDBPyRelation]) -> pa.Table:
    """One run for each stretch of years without a gap."""
    stretches = years.aggregate("min(year), max(year)", "stretch").order("1").fetchall()

    def parts() -> Iterator[dict[str, Any]]:
        for first_year, last_year in stretches:
            parameters = Marts(marts.__getitem__, first_year, last_year)
            inputs = parameters.years(range(first_year, last_year + 1), "full_regional")
            factors = alignment_factors(parameters.populations, inputs, parameters.male_share, parameters.states)
            year, sex, state, age = np.indices(factors.shape).reshape(4, -1)
            cells = {"year": first_year + year, "state_code": state + 1, "sex": SEXES[sex], "age": age}
            yield cells | {"factor": factors.ravel()}

    return stream(_SCHEMA, parts()).read_all()
