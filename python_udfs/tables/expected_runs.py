"""The expected run of each migration model, as rows by state."""

from collections.abc import Iterator, Mapping, Sequence

import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats
from python_udfs.simulation.census import STATE_COLUMNS, rows_by_state
from python_udfs.simulation.expected import expected_run
from python_udfs.simulation.marts import Marts
from python_udfs.simulation.parameters import Year
from python_udfs.tables.frames import Part, stream_from_workers


def expected_runs(scenarios: DuckDBPyRelation, marts: Mapping[str, DuckDBPyRelation]) -> pa.Table:
    """Scenarios with the same model and start differ only in how much of one run they use."""
    runs = scenarios.aggregate("migration_model, first_year, max(last_year)").order("1, 2").fetchall()

    schema = pa.schema({"migration_model": pa.string(), "first_year": pa.int16()} | STATE_COLUMNS)
    if not runs:
        return schema.empty_table()
    parameters = Marts(marts.__getitem__, min(run[1] for run in runs), max(run[2] for run in runs))
    male_share, states = parameters.male_share, parameters.states

    def run(model: str, first_year: int, population: Floats, years: Sequence[tuple[Year, Floats]]) -> Iterator[Part]:
        for year, census in enumerate(expected_run(population, years, male_share, states), start=first_year):
            for rows in rows_by_state(census, year, states):
                yield rows | {"migration_model": model, "first_year": first_year}

    tasks = (
        (model, first, parameters.population(first), list(parameters.years(range(first, last + 1), model)))
        for model, first, last in runs
    )
    return stream_from_workers(schema, run, tasks).read_all()
