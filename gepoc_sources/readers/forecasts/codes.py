"""The coded cells of the forecasts: by label where a code list gives one, and by number otherwise."""

import re

from gepoc_sources.readers import ogd
from gepoc_sources.readers.labels import AUSTRIA, STATES, names_a_total, plain_words, region_named, sex_named
from python_udfs.project import MAX_AGE

TOTAL = -2
COUNTRY_CODE = 10
BOTH_SEXES_CODE = 3

# An age class travels as one number, first * AGE_BASE + last, with one of two marks for `last`.
AGE_BASE = 1000
OPEN, UNTIL_NEXT_CLASS = 998, 999

_WIDTHS = {"GALTEJ": 1, "GALT5J": 5, "GALT15J": 15}
_TOP_OF_FIFTEEN_YEAR_GROUPS = "GALT15J75-6"
_UNCLASSIFIABLE = re.compile(r"nicht klassifizierbar|not classifiable|unbekannt|unknown")
_YEARS = re.compile(r"\b(jahre?n?|j|years?|old|alter|age|jaehrige)\b")


def region(cell: str, label: str | None) -> int:
    if label is None:
        code = ogd.code_of(cell)
        if code > COUNTRY_CODE:
            raise ValueError(f"unknown region code {cell}")
        return code if code in STATES else AUSTRIA if code else ogd.NOT_CLASSIFIABLE
    words = plain_words(label)
    if _UNCLASSIFIABLE.match(words):
        return ogd.NOT_CLASSIFIABLE
    named = AUSTRIA if names_a_total(words) else region_named(words)
    if named is None:
        raise ValueError(f"{cell} is labelled {label!r}, which is neither a federal state nor Austria")
    return named


def sex(cell: str, label: str | None) -> int:
    words = plain_words(label or "")
    if names_a_total(words) or (label is None and ogd.code_of(cell) == BOTH_SEXES_CODE):
        return TOTAL
    named = sex_named(words)
    return "mf".index(named) + 1 if named else ogd.sex(cell)


def age_class(cell: str, label: str | None) -> int:
    if label is None:
        return _age_class_by_prefix(cell)
    words = plain_words(label)
    if names_a_total(words):
        return TOTAL
    if _UNCLASSIFIABLE.match(words):
        return ogd.NOT_CLASSIFIABLE
    words = " ".join(_YEARS.sub("", words).split())
    if match := re.fullmatch(
        r"(\d{1,3}) (?:\+|plus|(?:und|u|oder|and|or) (?:aelter|mehr|darueber|older|over|more))", words
    ):
        return int(match[1]) * AGE_BASE + OPEN
    if match := re.fullmatch(r"(?:(\d{1,3}) )?(?:bis |to |up to )?(unter |under )?(\d{1,3})", words):
        last = int(match[3]) - bool(match[2])
        first = last if words.isdigit() else int(match[1] or 0)
        if first <= last < OPEN:
            return first * AGE_BASE + last
    raise ValueError(f"{cell} is labelled {label!r}, which is not an age class")


def _age_class_by_prefix(cell: str) -> int:
    if cell.upper() == _TOP_OF_FIFTEEN_YEAR_GROUPS:
        return 75 * AGE_BASE + OPEN
    width = next((width for prefix, width in _WIDTHS.items() if cell.upper().startswith(prefix)), None)
    if width is None or (ogd.code_of(cell) - 1) * width > MAX_AGE + 20:
        raise ValueError(f"unknown age code {cell[:40]}; put the column's code list in the folder")
    code = ogd.code_of(cell)
    return (code - 1) * width * AGE_BASE + UNTIL_NEXT_CLASS if code else ogd.NOT_CLASSIFIABLE
