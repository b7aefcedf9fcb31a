"""Names as users type them."""

from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache

from python_udfs.project import read_seed

TREND = "trend"


def suggestion(asked: object, valid: Iterable[str]) -> str:
    valid = list(valid)
    nearest = "".join(f" Did you mean {match}?" for match in get_close_matches(str(asked).lower(), valid, n=1))
    return f"{nearest} There are: {', '.join(valid)}."


def official_variant(name: object) -> str | None:
    return official_names().get(str(name).lower())


def scenario_named(name: str) -> str:
    """As the marts spell it."""
    return official_variant(name) or " ".join(name.lower().split())


@cache
def official_names() -> dict[str, str]:
    variants = read_seed("forecast_scenarios")[["variant_number", "scenario"]].to_numpy()
    return {name: variant for number, variant in variants for name in (variant, str(number), f"v{number}")}
