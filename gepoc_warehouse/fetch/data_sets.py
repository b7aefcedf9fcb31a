"""Download one set of files that belong together: data, header and code lists, or a whole edition."""

import re
import shutil
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from pathlib import Path, PurePosixPath

from gepoc_sources.checksums import sha256_of
from gepoc_sources.readers.catalogue import Entry
from gepoc_sources.readers.text import to_utf8
from gepoc_warehouse.fetch.catalogue import Target, target_of
from gepoc_warehouse.fetch.client import Client
from gepoc_warehouse.fetch.failures import FetchError, IncompleteError
from gepoc_warehouse.fetch.manifest import Record
from gepoc_warehouse.fetch.store import Arrival, Store

MAX_CODE_LISTS = 12
_COLUMN = re.compile(r"\b[CF]-\w+(?:-\d+)?", re.ASCII)
_TIME_STAMP = re.compile(rb'"timeStamp"\s*:\s*"[^"]*"')


def columns_of(file: Path) -> list[str]:
    with file.open("rb") as stream:
        header = to_utf8(stream.read(4096)).decode().partition("\n")[0]
    return list(dict.fromkeys(_COLUMN.findall(header)))


class Downloader:
    def __init__(self, entry: Entry, client: Client, store: Store) -> None:
        self._entry, self._client, self._store = entry, client, store

    def data_set(self, ids: Sequence[str], edition: int | None) -> list[Arrival]:
        """Empty if the server has none of it."""
        targets = [target_of(self._entry, id_, edition) for id_ in ids]
        arrivals: list[Arrival] = []
        for target in targets:
            if arrival := self._file(target):
                arrivals += [arrival, *self._descriptions(target, arrival)]
            elif arrivals:
                raise IncompleteError(f"{self._client.located(target.address)} is missing from its edition")
            else:
                break
        return arrivals

    def extras(self, edition: int | None) -> list[Arrival]:
        return self._present(target_of(self._entry, id_, edition) for id_ in self._entry.optional_ids)

    def _descriptions(self, data: Target, arrival: Arrival) -> list[Arrival]:
        if not self._entry.code_lists:
            return []
        columns = columns_of(self._store.file_of(arrival))
        coded = [column for column in columns if column.startswith("C-")][:MAX_CODE_LISTS]
        targets = {part: target_of(self._entry, f"{data.id}_{part}", data.edition) for part in ("HEADER", *coded)}
        arrivals = self._present(targets.values())
        for part in set(self._entry.needed_lists) & set(targets):
            if all(found.path != targets[part].path for found in arrivals):
                raise FetchError(f"{self._client.located(targets[part].address)}: this needed code list is missing")
        return arrivals

    def _present(self, targets: Iterable[Target]) -> list[Arrival]:
        return [arrival for target in targets if (arrival := self._file(target))]

    def _file(self, target: Target) -> Arrival | None:
        url, draft = self._client.located(target.address), self._store.draft_of(target.path)
        held = self._store.intact_record(target.path)
        address = re.sub(r"^(\w+://)[^/]*@", r"\1", url)  # a mirror's password stays out of the manifest
        conditions = {}
        if held and held.address == address:
            validators = {"If-None-Match": held.etag, "If-Modified-Since": held.last_modified}
            conditions = {header: value for header, value in validators.items() if value}
        try:
            answer = self._client.download(url, PurePosixPath(target.path).name, draft, conditions)
        except FetchError as error:
            raise FetchError(f"{address}: {error}") from error
        if answer is None:
            return None
        if answer.is_unchanged and held:
            return Arrival(target.path, held, None)
        if target.path.endswith("json"):
            self._keep_time_stamp(target, draft)
        record = Record(
            source=target.source,
            edition=target.edition,
            address=address,
            sha256=sha256_of(draft),
            bytes=draft.stat().st_size,
            fetched_at=datetime.now(UTC).isoformat(timespec="seconds"),
            etag=answer.etag,
            last_modified=answer.last_modified,
            publisher=self._entry.publisher.name,
            licence=self._entry.publisher.licence,
        )
        return Arrival(target.path, record, draft)

    def _keep_time_stamp(self, target: Target, draft: Path) -> None:
        """A map server stamps each answer with the time. If nothing else is new, the copy at hand is the download."""
        content = _TIME_STAMP.sub(b"", draft.read_bytes())
        for file in self._store.files_named([f"{target.id}*json"]):
            if _TIME_STAMP.sub(b"", file.read_bytes()) == content:
                shutil.copyfile(file, draft)
                return
