"""Write the sample into a folder that may hold an earlier one, and files of the user's."""

import json
import re
from pathlib import Path
from uuid import uuid4

from gepoc_sources.raw_folder import holds_files
from gepoc_sources.sample import write_sample
from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.output_folder import checksums_of, files_in, recorded_files, replacing_folder
from python_udfs.project import is_synthetic_marker

_RECORD = ".gepoc-sample.json"  # hidden, so the readers pass over it


def replace_sample(directory: Path, size: str, seed: int) -> Path | None:
    """Return the folder that now holds the earlier sample, if its files could not be told from the user's."""
    notices = [path.read_bytes() for path in directory.glob("*") if is_synthetic_marker(path.name) and path.is_file()]
    is_sample = any(b"`gepoc sample`" in notice for notice in notices)
    if holds_files(directory) and not (is_sample or b"" in notices):
        raise UsageError(f"{directory} holds other files. Real and synthetic data never share a folder.")
    with replacing_folder(directory, [_RECORD], _files_of_earlier_sample) as draft:
        write_sample(draft, size=size, seed=seed)
        (draft / _RECORD).write_text(json.dumps({"sha256": checksums_of(draft)}, indent=2) + "\n")
        return _set_aside(directory, files_in(draft)) if is_sample and not (directory / _RECORD).exists() else None


def _files_of_earlier_sample(folder: Path) -> set[str]:
    return recorded_files(folder, _RECORD, "sha256")


def _set_aside(directory: Path, new_names: list[str]) -> Path:
    """The first release recorded no checksums, so whatever is named like a sample's file is moved, not deleted."""

    def kind(name: str) -> str:
        return re.sub(r"_C-.*|\d+", "", name)  # years, table numbers and code lists vary

    kinds = {kind(name) for name in new_names}
    earlier = [name for name in files_in(directory) if kind(name) in kinds]
    attic = directory / f".superseded-{uuid4().hex[:8]}"
    for name in earlier:
        (attic / name).parent.mkdir(parents=True, exist_ok=True)
        (directory / name).replace(attic / name)
    return attic
