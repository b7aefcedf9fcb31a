"""The raw folder. Files arrive in a hidden folder, and move into place once their whole set is there."""

import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from fnmatch import fnmatch
from pathlib import Path

from filelock import FileLock, Timeout

from gepoc_sources.checksums import sha256_of
from gepoc_sources.readers.files import walk
from gepoc_warehouse.errors import GepocError, UsageError
from gepoc_warehouse.fetch.failures import FetchError
from gepoc_warehouse.fetch.manifest import Record, read_manifest, write_manifest
from python_udfs.project import is_synthetic_marker

SUPERSEDED = ".superseded"
INCOMING = ".gepoc-incoming"


@dataclass(frozen=True)
class Arrival:
    path: str
    record: Record
    draft: Path | None  # None if the file in place is current


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.records = read_manifest(folder)
        self.superseded: list[str] = []
        self.attic = folder / SUPERSEDED / f"{datetime.now(UTC):%Y-%m-%dT%H%M%S.%f}"

    def draft_of(self, path: str) -> Path:
        return self.folder / INCOMING / f".{path.replace('/', '-')}"

    def file_of(self, arrival: Arrival) -> Path:
        return arrival.draft or self.folder / arrival.path

    def files_named(self, patterns: Sequence[str]) -> list[Path]:
        files = (file for file in walk(self.folder, []) if file.is_file())
        return [file for file in files if any(fnmatch(file.name.lower(), pattern.lower()) for pattern in patterns)]

    def intact_record(self, path: str) -> Record | None:
        record = self.records.get(path)
        return record if record and _holds(self.folder / path, record) else None

    def editions(self, source: str) -> set[int]:
        return {record.edition for record in self.records.values() if record.source == source and record.edition}

    def install(self, arrivals: Sequence[Arrival], outdated: Sequence[str], rivals: re.Pattern[str]) -> int:
        """Put the set in place of the outdated files, and count those that changed."""
        self._require_no_rival(arrivals, rivals)
        changed = 0
        try:
            for path in outdated:
                self._set_aside(path)
                del self.records[path]
            for arrival in arrivals:
                place = self.folder / arrival.path
                if arrival.draft and not _holds(place, arrival.record):
                    self._set_aside(arrival.path)
                    place.parent.mkdir(exist_ok=True)
                    arrival.draft.replace(place)
                    changed += 1
                self.records[arrival.path] = arrival.record
        finally:
            write_manifest(self.folder, self.records)
        return changed

    def _require_no_rival(self, arrivals: Sequence[Arrival], rivals: re.Pattern[str]) -> None:
        """The user's own edition of the same data is theirs to move, and the readers would refuse the two together."""
        checksums = {arrival.record.sha256 for arrival in arrivals}
        places = {arrival.path: arrival.record for arrival in arrivals}
        for file in walk(self.folder, []):
            path = file.relative_to(self.folder).as_posix()
            if path in self.records:
                continue
            if path in places:
                is_in_the_way = not _holds(file, places[path])
            else:
                is_in_the_way = (
                    bool(rivals.fullmatch(file.name)) and file.is_file() and sha256_of(file) not in checksums
                )
            if is_in_the_way:
                raise FetchError(
                    f"{path} was not fetched by gepoc and differs from what is published; "
                    "move it out of the folder to get the published files"
                )

    def _set_aside(self, path: str) -> None:
        if (self.folder / path).exists():
            (self.attic / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.move(self.folder / path, self.attic / path)
            self.superseded.append(path)


def _holds(file: Path, record: Record) -> bool:
    return file.is_file() and sha256_of(file) == record.sha256


@contextmanager
def open_store(folder: Path) -> Iterator[Store]:
    if folder.exists() and not folder.is_dir():
        raise UsageError(f"{folder} is a file; name a folder.")
    if any(is_synthetic_marker(file.name) for file in walk(folder, [])):
        raise UsageError(
            f"{folder} holds the synthetic sample, which must not mix with real data. Name another folder."
        )
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(folder / ".gepoc-fetch.lock", blocking=False):
            (folder / INCOMING).mkdir(exist_ok=True)
            try:
                yield Store(folder)
            finally:
                shutil.rmtree(folder / INCOMING, ignore_errors=True)
    except Timeout:
        raise GepocError(f"Another fetch into {folder} is running. Wait for it to end.") from None
