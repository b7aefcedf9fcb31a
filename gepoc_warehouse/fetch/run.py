"""Fetch every source of a catalogue, whatever becomes of the others."""

from collections.abc import Sequence
from pathlib import Path

import requests
from tqdm import tqdm

from gepoc_sources.readers.catalogue import Entry
from gepoc_warehouse.fetch.catalogue import can_be_fetched
from gepoc_warehouse.fetch.client import Client
from gepoc_warehouse.fetch.editions import Outcome, SourceFetcher
from gepoc_warehouse.fetch.messages import describe_manual_work, describe_outcome
from gepoc_warehouse.fetch.store import open_store
from gepoc_warehouse.suggestions import with_folder


def fetch(catalogue: Sequence[Entry], folder: Path, mirror: str | None, timeout: float) -> list[Outcome]:
    outcomes = []
    addressed = [entry for entry in catalogue if can_be_fetched(entry)]
    with open_store(folder) as store, requests.Session() as session:
        client = Client(session, mirror, timeout)
        print(f"Fetching into {folder}", flush=True)
        with tqdm(addressed, unit="source", leave=False, disable=None) as progress:
            for entry in progress:
                outcomes.append(SourceFetcher(entry, client, store, progress.set_description).fetch())
                with progress.external_write_mode():
                    print(describe_outcome(outcomes[-1]), flush=True)
    if store.superseded:
        print(f"\nSuperseded files ({len(store.superseded)}) were moved to {store.attic}")
    manual = [outcome.entry for outcome in outcomes if outcome.failures]
    manual += [entry for entry in catalogue if entry.by_hand and entry not in addressed]
    if manual:
        print(f"\n{with_folder(describe_manual_work(manual, folder), folder)}")
    print(with_folder("\nThen run `gepoc check`, and `gepoc build`.", folder), flush=True)
    return outcomes
