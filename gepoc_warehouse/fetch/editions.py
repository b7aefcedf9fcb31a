"""Find the editions of one source by probing, and bring the raw folder up to them."""

import re
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from gepoc_sources.readers.catalogue import Entry
from gepoc_warehouse.fetch import vintages
from gepoc_warehouse.fetch.catalogue import EDITION, NEWEST_VINTAGE, NEWEST_YEAR, editions_of, target_of
from gepoc_warehouse.fetch.client import Client
from gepoc_warehouse.fetch.data_sets import Downloader
from gepoc_warehouse.fetch.failures import FetchError, IncompleteError
from gepoc_warehouse.fetch.store import Arrival, Store

MAX_FAILURES_IN_A_ROW = 3
LOOK_AHEAD = 9  # numbers above the highest table known: three vintages of three tables
MAX_SIBLING_DISTANCE = 5


@dataclass
class Outcome:
    entry: Entry
    editions: set[int] = field(default_factory=set)
    changed: int = 0
    unchanged: int = 0
    failures: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class SourceFetcher:
    def __init__(self, entry: Entry, client: Client, store: Store, announce: Callable[[str], None]) -> None:
        self._entry, self._client, self._store, self._announce = entry, client, store, announce
        self._downloader = Downloader(entry, client, store)
        self._outcome = Outcome(entry)
        self._failed: set[int] = set()
        self._failures_in_a_row = 0
        self._has_given_up = False

    def fetch(self) -> Outcome:
        entry, outcome = self._entry, self._outcome
        if own := self._own_alternative():
            outcome.notes.append(f"you have {own}; move it out of the folder to get the published files")
            return outcome
        editions = editions_of(entry)
        if entry.editions == NEWEST_VINTAGE:
            editions = self._fetch_vintage()
        elif entry.editions == NEWEST_YEAR:
            self._fetch_newest_year()
        elif entry.editions:
            for edition, arrivals in self._probe(editions, entry.ids):
                self._install(arrivals, [id_.replace(EDITION, str(edition)) for id_ in entry.ids])
        else:
            self._fetch_fixed()
        if entry.editions and not (outcome.editions or outcome.failures):
            address = self._client.located(entry.address.replace("{id}", entry.ids[0]))
            outcome.failures.append(f"{address}: no current, whole edition from {editions[-1]} to {editions[0]}")
        return outcome

    def _own_alternative(self) -> str | None:
        ours = {*self._held(), *(target_of(self._entry, id_, None).path for id_ in self._entry.ids)}
        files = self._store.files_named(self._entry.alternatives)
        return min({file.relative_to(self._store.folder).as_posix() for file in files} - ours, default=None)

    def _fetch_fixed(self) -> None:
        ids = [*self._entry.ids, *self._entry.optional_ids]
        # What is left was fetched under ids that the catalogue no longer has.
        current = re.compile(rf"[^/]+/({'|'.join(map(re.escape, ids))})(_HEADER|_C-.*)?(\.\w+)?")
        for id_ in ids:
            earlier_failures = len(self._outcome.failures)
            if found := dict(self._probe([None], [id_])):
                self._install(found[None], [id_], [path for path in self._held() if not current.fullmatch(path)])
            elif len(self._outcome.failures) == earlier_failures and id_ in self._entry.ids:
                address = self._client.located(target_of(self._entry, id_, None).address)
                self._outcome.failures.append(f"{address}: not found")

    def _held(self) -> list[str]:
        return [path for path, record in self._store.records.items() if record.source == self._entry.name]

    def _fetch_newest_year(self) -> None:
        editions = editions_of(self._entry)
        held = self._store.editions(self._entry.name) & set(editions)
        # Never back to an older edition, because a server has a bad day.
        candidates = [edition for edition in editions if edition >= min(held, default=0)]
        for _, arrivals in self._probe(candidates, self._entry.ids, must_succeed=held):
            self._replace_with(arrivals)
            return

    def _fetch_vintage(self) -> range:
        """Returns the numbers that were searched."""
        entry = self._entry
        allowed = editions_of(entry)
        held = self._held_tables(allowed)
        start = entry.last or max(entry.search_from, max(held, default=entry.first - 1) + LOOK_AHEAD)
        searched = range(min(start, allowed[0]), allowed[-1] - 1, -1)
        served: dict[int, list[Arrival]] = {}

        def highest(numbers: Iterable[int]) -> vintages.Table | None:
            for number in numbers:
                if number not in served:
                    found = dict(self._probe([number], entry.ids))
                    served[number] = found.get(number, [])
                if self._has_given_up:
                    break
                # A table in the folder counts even if the server lacks it, so that a bad day takes nothing away.
                if file := self._store.file_of(served[number][0]) if served[number] else held.get(number):
                    return vintages.Table(number, file)
            return None

        newest = highest(searched)
        while newest and (higher := highest(n for n in allowed if 0 < n - newest.number <= LOOK_AHEAD)):
            newest = higher
        if not newest:
            return searched
        vintage = [newest]
        while not vintages.is_complete(vintage):
            if not (table := highest(n for n in allowed if 0 < vintage[-1].number - n <= MAX_SIBLING_DISTANCE)):
                break
            if objection := vintages.objection(table, vintage):
                self._outcome.notes.append(f"passed over {table.number} as an older vintage: {objection}")
                break
            vintage.append(table)

        numbers = [table.number for table in vintage]
        may_lack_a_table = any(abs(failed - n) <= MAX_SIBLING_DISTANCE for failed in self._failed for n in numbers)
        arrivals = [arrival for number in numbers for arrival in served[number]]
        if arrivals and not (held and may_lack_a_table):
            withdrawn = [number for number in numbers if not served[number]]
            self._outcome.notes += [f"kept {number}, which the server no longer has" for number in withdrawn]
            self._replace_with(arrivals, kept=withdrawn)
        return searched

    def _held_tables(self, numbers: Iterable[int]) -> dict[int, Path]:
        paths = {number: target_of(self._entry, self._entry.ids[0], number).path for number in numbers}
        files = {number: self._store.folder / path for number, path in paths.items() if path in self._store.records}
        return {number: file for number, file in files.items() if file.is_file()}

    def _replace_with(self, arrivals: list[Arrival], kept: Container[int | None] = ()) -> None:
        paths = {arrival.path for arrival in arrivals}
        outdated = [
            path for path in self._held() if path not in paths and self._store.records[path].edition not in kept
        ]
        self._install(arrivals, [*self._entry.ids, *self._entry.optional_ids], outdated)

    def _probe(
        self, editions: Iterable[int | None], ids: Sequence[str], must_succeed: Container[int | None] = ()
    ) -> Iterator[tuple[int | None, list[Arrival]]]:
        for edition in editions:
            if self._has_given_up:
                return
            self._announce(f"{self._entry.name} {edition or ''}")
            try:
                arrivals = self._downloader.data_set(ids, edition)
                if arrivals and edition is not None:
                    arrivals += self._downloader.extras(edition)
            except IncompleteError as error:
                self._outcome.notes.append(f"passed over {edition}: {error}")
                continue
            except FetchError as error:
                self._outcome.failures.append(str(error))
                if edition is not None:
                    self._note_failure(edition, is_fatal=edition in must_succeed)
                continue
            self._failures_in_a_row = 0
            if arrivals:
                yield edition, arrivals

    def _note_failure(self, edition: int, is_fatal: bool) -> None:
        self._failed.add(edition)
        self._failures_in_a_row += 1
        is_hopeless = self._client.has_given_up(self._client.located(self._entry.address))
        self._has_given_up = is_fatal or is_hopeless or self._failures_in_a_row == MAX_FAILURES_IN_A_ROW

    def _install(self, arrivals: list[Arrival], ids: Sequence[str], outdated: Sequence[str] = ()) -> None:
        stems = "|".join(re.escape(id_).replace(re.escape(EDITION), r"\d+") for id_ in ids)
        rivals = re.compile(rf"({stems})( ?\(\d+\))?\.(csv|ods|xlsx|json|zip)(\.(gz|bz2|xz|zip))?", re.IGNORECASE)
        try:
            changed = self._store.install(arrivals, outdated, rivals)
        except FetchError as error:
            self._outcome.failures.append(str(error))
            return
        self._outcome.changed += changed
        self._outcome.unchanged += len(arrivals) - changed
        self._outcome.editions |= {arrival.record.edition for arrival in arrivals if arrival.record.edition}
