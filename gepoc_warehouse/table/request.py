"""What a table is to hold, from the words in which it was asked for."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.reading.words import Words, words_of
from python_udfs.project import MAX_AGE

# One value, or several: in a list, or with commas between them.
Choice = str | int | Iterable[str | int]

SHOWN = ("people", "change", "households")

_SPAN = re.compile(r"([0-9]{1,4})(?: *[-\N{EN DASH}] *([0-9]{1,4})|(\+))?")


class AgeRange(NamedTuple):
    first: int = 0
    last: int = MAX_AGE

    def __str__(self) -> str:
        return self.named(words_of("en", "table"))

    def named(self, words: Words) -> str:
        """A German spreadsheet would take 6-9 for a day in September, so each language has its own form."""
        if self.first == self.last < MAX_AGE:
            return str(self.first)
        form = "between" if self.last < MAX_AGE else "from" if self.first else "all"
        return str(words["ages"][form]).format(first=self.first, last=self.last)


@dataclass(frozen=True)
class Request:
    places: list[str]
    is_sum: bool
    within: str | None
    level: str | None
    ages: list[AgeRange]
    sex: str | None
    years: list[int]  # none stands for all
    scenarios: list[str]  # none stands for the chosen one
    show: str = "people"
    rates: Path | pd.DataFrame | None = None

    def __post_init__(self) -> None:
        if self.within and not self.level:
            raise UsageError("--within needs the level of the parts, such as `--level districts`.")
        if not self.places and not self.level:
            raise UsageError("Name a place, or take the parts of one with `--within PLACE --level LEVEL`.")
        if self.sex not in (None, "f", "m"):
            raise UsageError(f'There is no sex "{self.sex}". Write f or m, or leave it out for both.')
        if self.show not in SHOWN:
            raise UsageError(f'A table cannot show "{self.show}". Write {", ".join(SHOWN)}.')
        if self.rates is not None and self.show != "people":
            raise UsageError(f"Rates multiply people. Leave out --rates or --show {self.show}.")
        if self.show != "people" and (self.sex or self.ages != [AgeRange()]):
            raise UsageError(f"--show {self.show} is for all ages and both sexes. Leave out --ages and --sex.")


def texts_of(choice: Choice | None) -> list[str]:
    """A name may hold a comma, so nothing is split here."""
    if choice is None:
        return []
    plain = choice.tolist() if hasattr(choice, "tolist") else choice  # of NumPy or pandas
    return list(map(text_of, plain if isinstance(plain, Iterable) and not isinstance(plain, str) else [plain]))


def text_of(value: object) -> str:
    """A column of whole numbers turns into floats in pandas once it has had a gap."""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def parse_ages(choice: Choice | None, with_rates: bool = False) -> list[AgeRange]:
    if with_rates and choice is not None:
        raise UsageError("The rates name their own ages. Leave out --ages, or --rates.")
    ranges = []
    for word in _words(choice) or ["all"]:
        span = (0, MAX_AGE) if word.lower() == "all" else _span(word, MAX_AGE)
        if not span or span[1] > MAX_AGE:
            raise UsageError(
                f'"{word}" is no range of ages. Write them like 6-9,15,80+ or all. The last age is {MAX_AGE}+.'
            )
        ranges.append(AgeRange(*span))
    return list(dict.fromkeys(ranges))


def parse_years(choice: Choice | None) -> list[int]:
    years: set[int] = set()
    for word in _words(choice):
        if not (span := _span(word, open_end=0)):
            raise UsageError(f'"{word}" is no range of years. Write them like 2025-2040 or 2025,2030,2040.')
        years.update(range(span[0], span[1] + 1))
    return sorted(years)


def _words(choice: Choice | None) -> list[str]:
    return [word.strip() for text in texts_of(choice) for word in text.split(",")]


def _span(word: str, open_end: int) -> tuple[int, int] | None:
    if not (match := _SPAN.fullmatch(word)):
        return None
    first, last = int(match[1]), open_end if match[3] else int(match[2] or match[1])
    return (first, last) if first <= last else None
