"""Find the editions of one source by probing, and bring the raw folder up to them."""

import re
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from gepoc_warehouse.fetch.catalogue import EDITION, NEWEST_VINTAGE, NEWEST_YEAR, editions_of, target_of
from gepoc_warehouse.fetch.client import Client
from gepoc_warehouse.fetch.data_sets import Downloader
from gepoc_warehouse.fetch.failures import FetchError, IncompleteError
from gepoc_warehouse.fetch.store import Arrival, Store
from python_udfs.readers.catalogue import Entry
from python_udfs.readers.forecasts.scenarios import variant_numbers

MAX_FAILURES_IN_A_ROW = 3
MAIN_VARIANT = 1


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

    def fetch(self) -> Outcome:
        entry, outcome = self._entry, self._outcome
        if entry.editions in (NEWEST_YEAR, NEWEST_VINTAGE):
            self._fetch_newest()
        elif entry.editions:
            for edition, arrivals in self._probe(editions_of(entry), entry.ids):
                self._install(arrivals, [id_.replace(EDITION, str(edition)) for id_ in entry.ids])
        else:
            self._fetch_fixed()
        if entry.editions and not (outcome.editions or outcome.failures):
            editions = editions_of(entry)
            address = self._client.located(entry.address.replace("{id}", entry.ids[0]))
            outcome.failures.append(f"{address}: no current, whole edition from {editions[-1]} to {editions[0]}")
        return outcome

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

    def _fetch_newest(self) -> None:
        editions = editions_of(self._entry)
        held = self._store.editions(self._entry.name) & set(editions)
        # Never back to an older edition, because a server has a bad day.
        candidates = [edition for edition in editions if edition >= min(held, default=0)]
        chosen: list[Arrival] = []
        variants: set[int] = set()
        for _, arrivals in self._probe(candidates, self._entry.ids, must_succeed=held):
            # A forecast may be published as several data sets, each with variants of its own.
            own = self._variants(arrivals[0])
            if not own & variants:
                chosen += arrivals
                variants |= own
            if MAIN_VARIANT in variants:
                break
        else:
            if held or not chosen:
                return
        paths = {arrival.path for arrival in chosen}
        outdated = [path for path in self._held() if path not in paths]
        self._install(chosen, [*self._entry.ids, *self._entry.optional_ids], outdated)

    def _variants(self, data: Arrival) -> set[int]:
        columns = self._downloader.columns(data) if self._entry.editions == NEWEST_VINTAGE else []
        return set(variant_numbers(columns).values()) or {MAIN_VARIANT}

    def _probe(
        self, editions: Iterable[int | None], ids: Sequence[str], must_succeed: Container[int | None] = ()
    ) -> Iterator[tuple[int | None, list[Arrival]]]:
        failures_in_a_row = 0
        for edition in editions:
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
                failures_in_a_row += 1
                is_hopeless = self._client.has_given_up(self._client.located(self._entry.address))
                if is_hopeless or failures_in_a_row == MAX_FAILURES_IN_A_ROW or edition in must_succeed:
                    return
                continue
            failures_in_a_row = 0
            if arrivals:
                yield edition, arrivals

    def _install(self, arrivals: list[Arrival], ids: Sequence[str], outdated: Sequence[str] = ()) -> None:
        stems = "|".join(re.escape(id_).replace(re.escape(EDITION), r"\d+") for id_ in ids)
        rivals = re.compile(rf"({stems})( ?\(\d+\))?\.(csv|ods|xlsx|json|zip)(\.gz|\.zip)?", re.IGNORECASE)
        try:
            changed = self._store.install(arrivals, outdated, rivals)
        except FetchError as error:
            self._outcome.failures.append(str(error))
            return
        self._outcome.changed += changed
        self._outcome.unchanged += len(arrivals) - changed
        self._outcome.editions |= {arrival.record.edition for arrival in arrivals if arrival.record.edition}
