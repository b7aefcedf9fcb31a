"""The catalogue of words: one file for each language, in the folder `catalogue`."""

import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

LANGUAGES = ("de", "en")


class Words(dict[str, Any]):
    """The words that all front ends share, and over them those of one."""

    def say(self, key: str, **values: object) -> str:
        return str(self[key]).format(**values)

    def listed(self, items: Sequence[str]) -> str:
        return str(self["and"]).join(filter(None, [", ".join(items[:-1]), items[-1]]))

    def whole(self, number: float) -> str:
        return self.rounded(number, 0)

    def rounded(self, number: float, decimals: int) -> str:
        return f"{number:z,.{decimals}f}".translate({ord(","): self["thousands"], ord("."): self["decimal"]})

    def title_of(self, scenario: str, title: str | None) -> str:
        """A front end may have titles of its own for the built-in scenarios."""
        return str(self.get("titles", {}).get(scenario, title))


@cache
def words_of(language: str, front_end: str = "shared") -> Words:
    catalogue = json.loads((Path(__file__).parent / "catalogue" / f"{language}.json").read_bytes())
    return Words(catalogue["shared"] | catalogue[front_end])
