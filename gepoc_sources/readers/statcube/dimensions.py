"""The cube's dimensions by their names, and their labels as codes."""

import re
from collections.abc import Callable
from functools import cache

from gepoc_sources.readers import ogd
from gepoc_sources.readers.forecasts.codes import TOTAL, age_class
from gepoc_sources.readers.labels import AUSTRIA, names_a_total, plain_words, region_named, sex_named
from gepoc_sources.readers.sheets import year_in
from python_udfs.project import read_seed

YEAR, ORIGIN, DESTINATION, AGE, SEX, MEASURE = "year", "origin", "destination", "age", "sex", "measure"
SIDES = (ORIGIN, DESTINATION)
SEX_LETTERS = "mf"
UNDIVIDED_VIENNA = 900
MEASURE_WORDS = re.compile(
    r"wanderungen innerhalb oesterreichs|internal migrations?( (with)?in austria)?|migrations? within austria"
)

_NAMES = {
    ORIGIN: r".*\b(herkunftsort\w*|origin)",
    DESTINATION: r".*\b(zielort\w*|destination)",
    AGE: r"(alter|age)( in .*| groups?)?",
    SEX: r"geschlecht|sex|gender",
    YEAR: r"(berichts)?jahr|zeit|(reporting )?year|time( section)?",
    MEASURE: r"werte|values?|summation options|standardfakt|default (summation|fact)",
}


@cache
def dimension_named(name: str) -> str | None:
    words = plain_words(name)
    return next((dimension for dimension, pattern in _NAMES.items() if re.fullmatch(pattern, words)), None)


@cache
def code(dimension: str, label: str) -> int:
    """Raises ValueError with the cause, in words for the user."""
    words = plain_words(label)
    if names_a_total(words):
        return TOTAL
    if len(re.findall("<", label)) > 1:
        raise ValueError(f"{label[:60]!r} joins several values of the {dimension}")
    if words.startswith(("nicht klassifizierbar", "not classifiable")):
        return ogd.NOT_CLASSIFIABLE
    return _DECODERS[dimension](label)


@cache
def _districts() -> frozenset[int]:
    current, retired = read_seed("districts")["district_code"], read_seed("district_changes")["old_code"]
    return frozenset({*current, *retired, UNDIVIDED_VIENNA})


def _region(label: str) -> int:
    if match := re.search(r"<(\d{3})>", label):
        if int(match[1]) not in _districts():
            raise ValueError(f"unknown district {label!r}: not in seeds/districts.csv or seeds/district_changes.csv")
        return int(match[1])
    state = region_named(plain_words(label))
    if state is None or re.search(r"<\d{4}", label):
        raise ValueError(f"{label[:60]!r} is neither a federal state nor a district with its <code>")
    return TOTAL if state == AUSTRIA else state


def _sex(label: str) -> int:
    if letter := sex_named(plain_words(label)):
        return SEX_LETTERS.index(letter)
    raise ValueError(f"{label[:60]!r} is not one sex")


def _year(label: str) -> int:
    if not (year := year_in(ogd.as_typed(re.sub(r"<[^<>]*>|\^", "", label).strip()))):
        raise ValueError(f"{label[:60]!r} is not one year")
    return year


def _measure(label: str) -> int:
    if not MEASURE_WORDS.fullmatch(plain_words(label)):
        raise ValueError(f"{label[:60]!r} is not the count of moves within Austria")
    return TOTAL


_DECODERS: dict[str, Callable[[str], int]] = {
    ORIGIN: _region,
    DESTINATION: _region,
    AGE: lambda label: age_class("an age", label),
    SEX: _sex,
    YEAR: _year,
    MEASURE: _measure,
}
