"""Run the user's scenarios through the build's own projection, so that one which passes here also builds."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from gepoc_sources.readers import RawData
from gepoc_sources.readers.checks.assumptions import HOUSING, TARGET
from gepoc_warehouse.bookkeeping.landing import write_tables
from gepoc_warehouse.bookkeeping.scenarios import Resolver
from gepoc_warehouse.build.progress import explain, read_results
from gepoc_warehouse.dbt_process.runner import Event, run_on
from gepoc_warehouse.errors import GepocError


def try_own_scenarios(files: RawData) -> list[str]:
    """Raises if one cannot be projected, and returns a notice for each that was not tried or has housing."""
    if not files.tables["assumptions"].num_rows:
        return []
    with TemporaryDirectory(prefix="gepoc-check-") as folder:
        database = Path(folder) / "gepoc.duckdb"
        with duckdb.connect(database) as connection:
            write_tables(connection, files)
            resolver = Resolver(connection)
        counted, names = resolver.last_count, sorted(resolver.own)
        aiming = [name for name in names if any(row.indicator == TARGET for row in resolver.own[name])]
        if ahead := [
            name for name in names if name in aiming or max(row.year for row in resolver.own[name]) >= counted
        ]:
            print("Projecting your scenarios", flush=True)
            _project(ahead, database, "int_housing_found" if aiming else "int_housing_assumed")
    return [
        f'The scenario "{name}" names no year from {counted} on, so it was not tried. It builds only with a horizon.'
        for name in names
        if name not in ahead
    ] + [
        f'The scenario "{name}" has housing, which needs the refined method: build with `--var method=refined`.'
        for name in names
        if any(row.indicator in HOUSING for each in resolver.resolve(name).lineage for row in resolver.own[each])
    ]


def _project(scenarios: list[str], database: Path, housing: str) -> None:
    errors = []

    def keep_error(event: Event) -> None:
        if event["info"]["level"] == "error":
            errors.append(event["info"]["msg"])

    # Both methods project the states alike, but only one takes several scenarios at once.
    variables = {"method": "refined", "scenario": scenarios[0], "further_scenarios": scenarios[1:]}
    arguments = ["build", "--no-write-json", "--select", "+int_projection", f"+{housing}"]
    without_tests = ["--exclude-resource-type=test", "--exclude-resource-type=unit_test"]
    if not run_on(database, [*arguments, *without_tests], variables, {"GEPOC_RAW_DIR": ""}, keep_error):
        failures = [explain(step, database) for step in read_results(database.parent) if step["status"] == "error"]
        raise GepocError(re.sub(r"^int_(projection|housing_\w+): ", "", "\n".join(failures or errors)))
