"""Several runs of one scenario, and the files that they leave."""

from dataclasses import asdict
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq

from gepoc_warehouse.database import connect, is_synthetic
from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.output_folder import replacing_folder
from gepoc_warehouse.simulator import record, results
from gepoc_warehouse.simulator.executors import run_locally, run_on_cluster
from gepoc_warehouse.simulator.loading import load
from gepoc_warehouse.simulator.progress import showing_progress
from gepoc_warehouse.simulator.settings import Settings
from gepoc_warehouse.simulator.synthetic_population import agents_table, geography_for
from python_udfs.tables.frames import stream


def simulate(database: Path, settings: Settings, directory: Path) -> pa.Table:
    """Run the study, write its files to `directory`, and return its error table."""
    if settings.with_coordinates and settings.agents_at is None:
        raise UsageError("--coordinates needs --agents-at.")
    names = record.file_names(settings.agents_at is not None)
    with connect(database) as connection, replacing_folder(directory, names, record.files_of_earlier_study) as draft:
        setup = load(connection, settings)
        geography = geography_for(connection, database, setup.home_level) if settings.with_coordinates else None
        model, notes = setup.model, {"data": "synthetic" if is_synthetic(connection) else "published"}
        seeds = np.random.SeedSequence(settings.seed).spawn(settings.runs)

        by_state = []
        with (
            showing_progress(settings.scenario, settings.runs * len(model.years)) as progress,
            pq.ParquetWriter(draft / record.CENSUS, results.CENSUS_SCHEMA.with_metadata(notes)) as census,
        ):
            outcomes = (
                run_on_cluster(model, seeds, settings.scheduler, progress)
                if settings.scheduler
                else run_locally(model, seeds, settings.workers, progress)
            )
            for run, outcome in enumerate(outcomes, start=1):
                census.write_table(stream(results.CENSUS_SCHEMA, results.census_rows(run, outcome, setup)).read_all())
                by_state.append(results.state_table(outcome, setup))
                if outcome.snapshot is not None and settings.agents_at is not None:
                    rng = np.random.default_rng([settings.seed, 1])
                    agents = agents_table(connection, outcome.snapshot, setup, settings.agents_at, geography, rng)
                    pq.write_table(agents.replace_schema_metadata(notes), draft / record.AGENTS)

        results.write_means(connection, draft / record.CENSUS, settings.runs, draft / record.MEANS, notes)
        errors = results.errors(connection, settings.scenario, by_state)
        pyarrow.csv.write_csv(errors, draft / record.ERRORS)
        used = {
            "method": connection.execute("select method from model_constants").fetchall()[0][0],
            "scale": model.scale,
            "steps_per_year": model.steps_per_year,
            "start_year": setup.first_year,
            "end_year": setup.first_year + len(model.years),
            "region_level_of_agents": setup.home_level,
        }
        record.write_record(draft, notes | asdict(settings) | used)
    return errors
