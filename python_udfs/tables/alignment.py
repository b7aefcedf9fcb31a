"""The factors that align each state's emigration probabilities, as rows."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.simulation.alignment import alignment_factors
from python_udfs.simulation.marts import DISTRICTS, Marts
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.frames import stream

_SCHEMA = pa.schema(
    {"year": pa.int16(), "state_code": pa.int32(), "sex": pa.string(), "age": pa.int16(), "factor": pa.float64()}
)


def as_marts(
    *, regions: DuckDBPyRelation, male_share: DuckDBPyRelation, **steps: DuckDBPyRelation
) -> dict[str, DuckDBPyRelation]:
    """The model reads marts, but these parameters are not published yet. This gives them the marts' names."""
    labelled = {
        name: step.select(
            f"*, case when region_code > 9 then '{DISTRICTS}' when region_code > 0 then 'federalstates' end "
            "as region_level, if(region_code > 9, '', 'AT-') || region_code as region_id"
        )
        for name, step in steps.items()
    }
    flows, arrivals = (labelled["factors"].filter(f"margin = '{margin}'") for margin in ("flows", "arrivals"))
    return {
        "regions": regions,
        "model_constants": male_share.select("*, 'refined' as method"),
        "population": labelled["population"],
        "immigrants": labelled["immigrants"],
        "birth_probabilities": labelled["births"],
        "death_probabilities": labelled["leaving"].select("*, death_probability as probability"),
        "emigration_probabilities": labelled["leaving"].select("*, emigration_probability as probability"),
        "internal_emigration_probabilities": labelled["moving"],
        "internal_flow_factors": flows.select("*, region_id as origin_id, age_or_destination as destination_id"),
        "internal_age_factors": arrivals.select("*, 'destination' as side, age_or_destination as age"),
    }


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
