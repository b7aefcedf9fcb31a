"""Read the user's own tables in a raw folder again, and make sure that nothing else in it has changed."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from duckdb import DuckDBPyConnection

from gepoc_sources.readers.checks.assumptions import Assumption
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.files import Inventory, take_inventory
from gepoc_sources.readers.folder import SourceFile, Survey, survey_inventory
from gepoc_sources.readers.problems import listing
from gepoc_sources.readers.sources import assumptions, own_regions
from gepoc_warehouse.project.held import Held, OwnRegion, WholeBuildNeededError
from gepoc_warehouse.reading.places import read_regions

_OWN_SOURCES = {assumptions.SOURCE.name, own_regions.SOURCE.name}


@dataclass(frozen=True)
class Assumed:
    """The user's scenarios and regions, with the files that they stand in."""

    rows: list[Assumption] = field(default_factory=list)
    regions: list[OwnRegion] = field(default_factory=list)
    files: list[SourceFile] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    files_left_out: list[str] = field(default_factory=list)


def read_assumptions(folder: Path, held: Held, connection: DuckDBPyConnection) -> Assumed:
    inventory = take_inventory(folder, held.left_out)
    published, present = _published(held.files), {file.sha256 for file in inventory.files}
    _require_none([name for checksum, name in published.items() if checksum not in present], folder, "changed or gone")

    survey = _survey_of_other_files(inventory, held, connection)
    if set(survey.sources_by_file.values()) - held.left_out - _OWN_SOURCES:
        # Only all files together tell if a build would use such a file, or pass over it like a second border file.
        survey = survey_inventory(inventory)
        new = [name for checksum, name in _published(survey.files).items() if checksum not in published]
        _require_none(new, folder, "new")
    if survey.problems:
        raise survey.refusal()

    table, files = survey.collection.table("assumptions"), own_files(survey.files)
    return Assumed(
        rows=[Assumption(*row) for row in table[list(Assumption._fields)].itertuples(index=False)],
        regions=sorted(survey.collection.table("own_regions").itertuples(index=False, name=None)),
        files=files,
        notices=[notice for notice in survey.notices if is_about(notice, files)],
        files_left_out=survey.files_left_out,
    )


def own_files(files: Iterable[SourceFile]) -> list[SourceFile]:
    return [file for file in files if file.source in _OWN_SOURCES]


def is_about(notice: str, files: Iterable[SourceFile]) -> bool:
    return any(notice.startswith((f"{file.file},", f"{file.file}:")) for file in files)


def _published(files: Iterable[SourceFile]) -> dict[str, str]:
    return {file.sha256: file.file for file in files if file.source not in _OWN_SOURCES}


def _require_none(names: list[str], folder: Path, state: str) -> None:
    if names:
        raise WholeBuildNeededError(
            f"the database was built from other files than {folder} holds ({state}: {listing(sorted(names), limit=3)})"
        )


def _survey_of_other_files(inventory: Inventory, held: Held, connection: DuckDBPyConnection) -> Survey:
    """Passes over the published files that the build read. Their population still serves to check the assumptions."""
    superseded = {checksum for (checksum,) in connection.execute("select sha256 from raw.superseded_files").fetchall()}
    known = (_published(held.files).keys() | superseded) - {file.sha256 for file in own_files(held.files)}
    earlier = Collection()
    earlier.built_regions = read_regions(connection)
    earlier.put("the database", "workbook_population", connection.sql("from raw.workbook_population").df())
    others = [file for file in inventory.files if file.sha256 not in known]
    return survey_inventory(replace(inventory, files=others), earlier)
