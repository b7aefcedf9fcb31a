"""The packaged catalogue with a user's changes, and the addresses that it gives."""

import re
import tomllib
from dataclasses import dataclass, fields
from datetime import date
from importlib.util import find_spec
from pathlib import Path, PurePosixPath
from typing import Any, get_origin
from urllib.parse import urlsplit

from gepoc_sources.readers.catalogue import Entry, entries_of, packaged_settings
from gepoc_warehouse.errors import UsageError

EDITION = "{edition}"
EVERY_YEAR, NEWEST_YEAR, NEWEST_VINTAGE = "every_year", "newest_year", "newest_vintage"
LAST_VINTAGE = 99
MAX_EDITIONS = 200

_PLAIN_NAME = re.compile(r"\w[\w.-]*")
_TYPES: dict[str, Any] = {key.name: get_origin(key.type) or key.type for key in fields(Entry) if key.name != "name"}
_TYPES["publisher"] = str


@dataclass(frozen=True)
class Target:
    """One file to download."""

    source: str
    id: str
    address: str
    path: str  # in the raw folder
    edition: int | None


def target_of(entry: Entry, id_pattern: str, edition: int | None) -> Target:
    id_ = id_pattern.replace(EDITION, str(edition))
    address = entry.address.replace("{id}", id_).replace(EDITION, str(edition))
    return Target(entry.name, id_, address, f"{entry.name}/{id_}{suffix_of(entry)}", edition)


def suffix_of(entry: Entry) -> str:
    return entry.suffix or PurePosixPath(urlsplit(entry.address).path).suffix


def editions_of(entry: Entry) -> range:
    """Newest first."""
    last = entry.last or (LAST_VINTAGE if entry.editions == NEWEST_VINTAGE else date.today().year)
    return range(last, entry.first - 1, -1)


def can_be_fetched(entry: Entry) -> bool:
    """A file that this installation cannot read would only stop the build."""
    return bool(entry.address) and (not entry.needs_package or find_spec(entry.needs_package) is not None)


def is_web_address(address: str) -> bool:
    try:
        parts = urlsplit(address)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False


def load_catalogue(changes_file: Path | None = None) -> list[Entry]:
    settings = packaged_settings()
    try:
        if changes_file:
            _merge(settings, tomllib.loads(changes_file.read_text("utf-8-sig")))
        for name, keys in settings["sources"].items():
            _check_keys(name, keys, settings["publishers"])
        entries = list(entries_of(settings).values())
        for entry in entries:
            _check_entry(entry)
    except (OSError, ValueError) as error:
        raise UsageError(f"The catalogue {changes_file} cannot be used: {error}") from error
    return [entry for entry in entries if not entry.skip]


def _merge(settings: dict[str, Any], changes: dict[str, Any]) -> None:
    if changes.pop("format", settings["format"]) != settings["format"]:
        raise ValueError(f"its format must be {settings['format']}")
    for section, tables in changes.items():
        if section not in settings or not isinstance(tables, dict):
            raise ValueError(f"{section} is unknown; expected [sources.NAME] or [publishers.NAME]")
        for name, keys in tables.items():
            if not isinstance(keys, dict):
                raise ValueError(f"{section}.{name} must be a table")
            settings[section].setdefault(name, {}).update(keys)


def _check_keys(name: str, keys: dict[str, Any], publishers: dict[str, Any]) -> None:
    for key, value in keys.items():
        if key not in _TYPES:
            raise ValueError(f"sources.{name} has the unknown key {key}; there are: {', '.join(_TYPES)}")
        if type(value) is not _TYPES[key] or (isinstance(value, list) and any(type(item) is not str for item in value)):
            kind = {str: "a string", int: "a whole number", bool: "true or false", list: "a list of strings"}
            raise ValueError(f"sources.{name}.{key} must be {kind[_TYPES[key]]}")
    if keys.get("publisher") not in publishers:
        raise ValueError(f"sources.{name}.publisher must be one of {', '.join(publishers)}")
    if any(set(publisher) != {"name", "licence"} for publisher in publishers.values()):
        raise ValueError("a publisher has exactly the keys name and licence")


def _check_entry(entry: Entry) -> None:
    if not entry.address:
        return
    ids = [*entry.ids, *entry.optional_ids]
    names = [entry.name, *(id_.replace(EDITION, "1") + suffix_of(entry) for id_ in ids)]
    faults = {
        "the address must start with https:// or http://": not is_web_address(entry.address),
        "an address needs ids": not entry.ids,
        "needs_package must be the name of a Python package": not (entry.needs_package or "_").isidentifier(),
        "names and ids may hold only letters, digits, dots, hyphens and underscores": not all(
            map(_PLAIN_NAME.fullmatch, names)
        ),
        f"editions must be {EVERY_YEAR}, {NEWEST_YEAR}, {NEWEST_VINTAGE} or empty": entry.editions
        not in ("", EVERY_YEAR, NEWEST_YEAR, NEWEST_VINTAGE),
        f'with editions, every id needs {EDITION}; for a fixed id, set editions = ""': any(
            (EDITION in id_) != bool(entry.editions) for id_ in ids
        ),
        f"first and last must span 1 to {MAX_EDITIONS} editions": bool(entry.editions)
        and not 0 < len(editions_of(entry)) <= MAX_EDITIONS,
    }
    for fault, is_found in faults.items():
        if is_found:
            raise ValueError(f"sources.{entry.name}: {fault}")
