"""What `gepoc fetch` says."""

from collections.abc import Sequence
from pathlib import Path
from textwrap import indent

from gepoc_sources.readers.catalogue import Entry
from gepoc_warehouse.fetch.catalogue import EDITION, EVERY_YEAR, NEWEST_VINTAGE, suffix_of
from gepoc_warehouse.fetch.editions import Outcome
from python_udfs.years import describe_years


def describe_outcome(outcome: Outcome) -> str:
    editions = f" ({describe_years(outcome.editions)})" if outcome.editions else ""
    counts = {"fetched": outcome.changed, "unchanged": outcome.unchanged, "FAILED": len(outcome.failures)}
    summary = ", ".join(f"{count} {what}" for what, count in counts.items() if count) or "left out"
    details = [f"  {line}" for line in (*outcome.notes, *outcome.failures)]
    return "\n".join([f"{outcome.entry.name}{editions}: {summary}", *details])


def describe_manual_work(entries: Sequence[Entry], folder: Path) -> str:
    parts = [f"Download these by hand, unless you have them, and save them anywhere under {folder}:"]
    for entry in entries:
        need = "required" if entry.required else "optional"
        steps = [*_addresses(entry), entry.by_hand, f"Without it: {entry.without}" if entry.without else ""]
        parts.append(f"{entry.name} ({need}; {entry.publisher.name})\n" + indent("\n".join(filter(None, steps)), "  "))
    return "\n\n".join(parts)


def _addresses(entry: Entry) -> list[str]:
    if not entry.address:
        return []
    word = "<number>" if entry.editions == NEWEST_VINTAGE else "<year>"
    lines = [entry.address.replace("{id}", id_).replace(EDITION, word) for id_ in entry.ids]
    if entry.editions:
        lines.append(f"Take {'every' if entry.editions == EVERY_YEAR else 'the highest'} {word} that exists.")
    if entry.code_lists:
        suffix = suffix_of(entry)
        lines.append(f"Add the files that end in _HEADER{suffix} and, for each C- column, in _<column>{suffix}.")
    return lines
