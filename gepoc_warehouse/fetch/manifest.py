"""The record of what was downloaded. Only files that it lists are ever moved or replaced."""

import json
import os
from dataclasses import asdict, dataclass
from pathlib import Path, PurePosixPath

from gepoc_warehouse.errors import GepocError

MANIFEST_NAME = ".gepoc-manifest.json"  # hidden, so the readers pass over it
FORMAT = 1


@dataclass(frozen=True)
class Record:
    source: str
    edition: int | None
    address: str
    sha256: str
    bytes: int
    fetched_at: str
    etag: str | None
    last_modified: str | None
    publisher: str
    licence: str


def read_manifest(folder: Path) -> dict[str, Record]:
    path = folder / MANIFEST_NAME
    if not path.exists():
        return {}
    try:
        content = json.loads(path.read_bytes())
        if content["format"] != FORMAT:
            raise GepocError(f"{path} has format {content['format']}, and this gepoc knows {FORMAT}. Upgrade it.")
        records = {name: Record(**keys) for name, keys in content["files"].items()}
        for name, record in records.items():
            is_inside = PurePosixPath(name).parts[:-1] == (record.source,) and record.source not in ("..", "/")
            if not is_inside or not isinstance(record.edition, int | None):
                raise ValueError(f"the entry {name} is not one of ours")
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise GepocError(f"{path} is damaged ({error}). Delete it: files that are still current are kept.") from error
    return records


def write_manifest(folder: Path, records: dict[str, Record]) -> None:
    content = {"format": FORMAT, "files": {name: asdict(records[name]) for name in sorted(records)}}
    draft = folder / f"{MANIFEST_NAME}.part"
    with draft.open("w", encoding="utf-8") as stream:
        stream.write(json.dumps(content, indent=2, ensure_ascii=False) + "\n")
        stream.flush()
        os.fsync(stream.fileno())
    draft.replace(folder / MANIFEST_NAME)
