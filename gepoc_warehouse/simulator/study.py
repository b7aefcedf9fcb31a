"""Several runs of one scenario, and the files that they leave."""

from dataclasses import asdict
from pathlib import Path

import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq

from gepoc_warehouse.database import connect, is_synthetic
from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.output_folder import replacing_folder
from gepoc_warehouse.simulator import record, results
from gepoc_warehouse.simulator.executors import run_locally, run_on_cluster
from gepoc_warehouse.simulator.loading import date_in, load
from gepoc_warehouse.simulator.model import Trial
from gepoc_warehouse.simulator.module_files import ModuleFile
from gepoc_warehouse.simulator.progress import showing_progress
from gepoc_warehouse.simulator.settings import Settings
from gepoc_warehouse.simulator.synthetic_population import Points, agents_table, events_table


def simulate(database: Path, settings: Settings, directory: Path) -> pa.Table | None:
    """Run the study, write its files to `directory`, and return its errors if it is of all Austria."""
    if settings.with_coordinates and settings.agents_at is None:
        raise UsageError("--coordinates needs --agents-at.")
    modules, names = tuple(map(ModuleFile.named, settings.modules)), record.file_names(settings)
    with connect(database) as connection, replacing_folder(directory, names, record.files_of_earlier_study) as draft:
        setup = load(connection, settings)
        points = Points(connection, database, setup.home_level) if settings.with_coordinates else None
        model, notes = setup.model, {"data": "synthetic" if is_synthetic(connection) else "published"}
        first = Trial(settings.seed, 0, modules, date_in(model, settings.agents_at), settings.with_events)
        trials = [first, *(Trial(settings.seed, run, modules) for run in range(1, settings.runs))]

        def write(name: str, table: pa.Table) -> None:
            noted = table.replace_schema_metadata((table.schema.metadata or {}) | notes)
            pq.write_table(noted, draft / name, compression="zstd")

        by_state, records, errors = [], [], None
        with (
            showing_progress(settings.scenario, settings.runs * len(model.years)) as progress,
            pq.ParquetWriter(draft / record.CENSUS, results.CENSUS_SCHEMA.with_metadata(notes)) as census,
        ):
            outcomes = (
                run_on_cluster(model, trials, settings.scheduler, progress)
                if settings.scheduler
                else run_locally(model, trials, settings.workers, progress)
            )
            for trial, outcome in zip(trials, outcomes, strict=True):
                census.write_table(results.census_table(trial.run + 1, outcome, model))
                by_state += [results.state_table(outcome, model)] if record.ERRORS in names else []
                records += [results.records_frame(outcome, model)] if modules else []
                if outcome.agents is not None and trial.agents_at is not None:
                    agents = agents_table(outcome.agents, model, trial.agents_at)
                    write(
                        record.AGENTS,
                        points.added_to(agents, outcome.agents.home, model, trial.seed) if points else agents,
                    )
                if trial.with_events:
                    write(record.EVENTS, events_table(outcome.events, model))

        write(record.MEANS, results.means(connection, draft / record.CENSUS, settings.runs, setup.region_id))
        if modules:
            write(record.RECORDS, results.mean_records(records, setup.region_id))
        if by_state:
            errors = results.errors(connection, settings.scenario, by_state)
            pyarrow.csv.write_csv(errors, draft / record.ERRORS)
        used = {
            "method": connection.execute("select method from model_constants").fetchall()[0][0],
            "scale": model.scale,
            "steps_per_year": model.steps_per_year,
            "start_year": model.first_year,
            "end_year": model.end_year,
            "region_level_of_agents": setup.home_level,
        }
        record.write_record(draft, notes | asdict(settings) | used)
    return errors
