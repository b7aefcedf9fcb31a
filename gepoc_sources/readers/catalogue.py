"""The catalogue of sources, which the readers credit and `gepoc fetch` downloads from."""

import tomllib
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

CATALOGUE_FILE = Path(__file__).with_name("catalogue.toml")


@dataclass(frozen=True)
class Publisher:
    name: str
    licence: str


@dataclass(frozen=True)
class Entry:
    name: str
    publisher: Publisher
    address: str = ""
    ids: list[str] = field(default_factory=list)
    optional_ids: list[str] = field(default_factory=list)
    suffix: str = ""  # of the saved file, where the address does not show it
    editions: str = ""
    first: int = 1
    last: int = 0  # 0 leaves it to the kind of edition
    search_from: int = 99  # the number at which the search for a vintage starts
    code_lists: bool = False
    needed_lists: list[str] = field(default_factory=list)
    needs_package: str = ""
    alternatives: list[str] = field(default_factory=list)  # names of a user's own files that take its place
    may_fail: bool = False  # and still leave the exit status of a fetch at 0
    required: bool = False
    skip: bool = False
    without: str = ""
    by_hand: str = ""


def packaged_settings() -> dict[str, Any]:
    return tomllib.loads(CATALOGUE_FILE.read_text("utf-8"))


def entries_of(settings: dict[str, Any]) -> dict[str, Entry]:
    return {
        name: Entry(name, **keys | {"publisher": Publisher(**settings["publishers"][keys["publisher"]])})
        for name, keys in settings["sources"].items()
    }


@cache
def packaged_catalogue() -> dict[str, Entry]:
    return entries_of(packaged_settings())
