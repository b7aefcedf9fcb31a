"""The expected run of each migration model, as rows by state."""

from collections.abc import Iterator, Mapping
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.simulation.census import STATE_COLUMNS, rows_by_state
from python_udfs.simulation.expected import expected_run
from python_udfs.simulation.marts import Marts
from python_udfs.tables.frames import stream


def expected_runs(scenarios: DuckDBPyRelation, marts: Mapping[str, DuckDBPyRelation]) -> pa.Table:
    """Scenarios with the same model and start differ only in how much of one run they use."""
    runs = scenarios.aggregate("migration_model, first_year, max(last_year)").order("1, 2").fetchall()

    def parts() -> Iterator[dict[str, Any]]:
        if not runs:
            return
        parameters = Marts(marts.__getitem__, min(run[1] for run in runs), max(run[2] for run in runs))
        for model, first_year, last_year in runs:
            years = range(first_year, last_year + 1)
            inputs = parameters.years(years, model)
            run = expected_run(parameters.population(first_year), inputs, parameters.male_share, parameters.states)
            for year, census in zip(years, run, strict=True):
                for rows in rows_by_state(census, year, parameters.states):
                    yield rows | {"migration_model": model, "first_year": first_year}

    schema = pa.schema({"migration_model": pa.string(), "first_year": pa.int16()} | STATE_COLUMNS)
    return stream(schema, parts()).read_all()
