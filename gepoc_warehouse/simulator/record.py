"""The record of a study: its settings, and which files it wrote."""

import json
from collections.abc import Mapping
from pathlib import Path

import pyarrow.parquet as pq

from gepoc_warehouse.output_folder import checksums_of, unchanged
from gepoc_warehouse.simulator.settings import Settings

RECORD = "simulation.json"
CENSUS, MEANS, ERRORS, AGENTS = "census.parquet", "means.parquet", "errors.csv", "agents.parquet"
EVENTS, RECORDS = "events.parquet", "records.parquet"


def file_names(settings: Settings) -> list[str]:
    wanted = {AGENTS: settings.agents_at, EVENTS: settings.with_events, RECORDS: settings.modules}
    # The errors are those of all Austria and its states.
    return sorted([CENSUS, MEANS, RECORD, *filter(wanted.get, wanted), *[ERRORS] * (settings.within is None)])


def write_record(folder: Path, settings: Mapping[str, object]) -> None:
    record = {**settings, "sha256": checksums_of(folder)}
    (folder / RECORD).write_text(json.dumps(record, indent=2, default=str) + "\n")


def files_of_earlier_study(folder: Path) -> set[str]:
    """Empty unless the record is ours: other programs write a simulation.json too."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        if "region_level_of_agents" not in record:
            return set()
        if "sha256" in record:
            return {RECORD, *unchanged(folder, record["sha256"])}
        names = [CENSUS, ERRORS, MEANS, *[AGENTS] * bool(record["agents_at"])]
        return {RECORD, *(name for name in names if _looks_like_ours(folder / name))}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return set()


def _looks_like_ours(path: Path) -> bool:
    """The first release recorded no checksums."""
    try:
        if path.name == ERRORS:
            return path.read_bytes().startswith(b'"scenario",') and b'"e_min","e_max"' in path.read_bytes()
        return set(pq.read_schema(path).metadata or ()) - {b"pandas"} == {b"data"}
    except (OSError, ValueError):
        return False
