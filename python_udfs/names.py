"""Names as users type them."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache

from python_udfs.project import read_seed

TREND = "trend"

# Soft hyphens and marks of direction come along with pasted text. U+200D stays, since it joins emojis.
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")


def as_seen(name: str) -> str:
    """Two names that look the same are the same."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", name)).split())


def is_plain_text(name: str) -> bool:
    return all(unicodedata.category(letter) != "Cc" for letter in name)


def suggestion(asked: object, valid: Iterable[str]) -> str:
    valid = list(valid)
    nearest = "".join(f" Did you mean {match}?" for match in get_close_matches(str(asked).lower(), valid, n=1))
    return f"{nearest} There are: {', '.join(valid)}."


def official_variant(name: object) -> str | None:
    return official_names().get(str(name).lower())


def scenario_named(name: str) -> str:
    """As the marts spell it."""
    return official_variant(as_seen(name)) or as_seen(name).lower()


@cache
def official_names() -> dict[str, str]:
    variants = read_seed("forecast_scenarios")[["variant_number", "scenario"]].to_numpy()
    return {name: variant for number, variant in variants for name in (variant, str(number), f"v{number}")}
