"""Which official variant a column holds."""

import re
from collections.abc import Iterable, Mapping
from functools import cache

from gepoc_sources.readers.labels import plain_words
from python_udfs.project import read_seed

# Older sets of ten columns agree with today's eleven only this far.
LAST_STABLE_NUMBER = 6

_VARIANT_COLUMN = re.compile(r"F-\w*V(\d{1,2})")
_NAMES_A_VARIANT = re.compile(r"s[zc]enario|variant")
_LEVELS = {"high": r"\b(hohe|hoch|hoeher|ober|high|upper)", "low": r"\b(niedrig|nieder|gering|unter|low)"}
_COMPONENTS = {
    "migration": r"wanderung|migration",
    "fertility": r"fertilit",
    "life_expectancy": r"lebenserwartung|life expectancy",
}
_NAMED = {
    "no_migration": r"\b(ohne|keine|no|zero|without) \w*(wanderung|migration)",
    "growth": r"wachstum|growth",
    "ageing": r"alterung|\bage?ing",
}


@cache
def _names() -> dict[int, str]:
    seed = read_seed("forecast_scenarios")
    return dict(zip(seed["variant_number"], seed["scenario"], strict=True))


def variant_numbers(columns: Iterable[str]) -> dict[str, int]:
    return {column: int(match[1]) for column in columns if (match := _VARIANT_COLUMN.fullmatch(column))}


def identify(numbers: Mapping[str, int], labels: Mapping[str, str]) -> dict[str, str]:
    """The scenario of each column that can be identified: by its label, or else by its number."""
    is_full_set = sorted(numbers.values()) == sorted(_names())
    found = {}
    for column, number in numbers.items():
        label = labels.get(column, "")
        scenario = _by_label(label)
        number_is_safe = is_full_set or number <= LAST_STABLE_NUMBER
        if not scenario and number_is_safe and not _NAMES_A_VARIANT.search(plain_words(label)):
            scenario = _names().get(number)
        if scenario:
            found[column] = scenario
    return found


def _by_label(label: str) -> str | None:
    # The brackets list a variant's assumptions, which sound like the names of other variants.
    name, whole = _by_words(plain_words(label.partition("(")[0])), _by_words(plain_words(label))
    return whole if whole == "no_migration" else name or whole


def _by_words(words: str) -> str | None:
    for scenario, pattern in _NAMED.items():
        if re.search(pattern, words):
            return scenario
    levels = [level for level, pattern in _LEVELS.items() if re.search(pattern, words)]
    components = [component for component, pattern in _COMPONENTS.items() if re.search(pattern, words)]
    if levels:
        return f"{levels[0]}_{components[0]}" if len(levels) == len(components) == 1 else None
    if re.search(r"status quo|[kc]onstant", words):
        return "constant" if len(components) in (0, len(_COMPONENTS)) else None
    return "main" if re.search(r"haupt|\b(main|mittlere|medium|baseline)\b", words) else None
