"""The report's words from the catalogue, and its number formats."""

import pandas as pd

from gepoc_warehouse.reading.words import words_of

WORDS = words_of("en", "report")
SCENARIOS: dict[str, str] = WORDS["runs"]
QUANTITIES: dict[str, str] = WORDS["quantities"]
FLOWS: dict[str, str] = WORDS["flows"]
FITS: dict[str, str] = WORDS["fits"]
FORECASTS: dict[str, str] = WORDS["forecasts"]  # what a future year is called, by who made it
STATES: dict[str, str] = WORDS["states"]  # the usual abbreviations, for legends
SEXES: dict[str, str] = WORDS["sexes"]
INDICATORS: dict[str, str] = {key: entry["name"].capitalize() for key, entry in WORDS["assumptions"].items()}
MINUS = "\N{MINUS SIGN}"


def signed_percent(fraction: float) -> str:
    """Without the per cent sign, and with fewer decimals the larger it is."""
    percent = 100 * fraction
    decimals = 2 if abs(percent) < 9.995 else 1 if abs(percent) < 99.95 else 0
    return f"{percent:+,.{decimals}f}".replace("-", MINUS) if round(percent, decimals) else "0.00"


def error_range(e_min: float, e_max: float) -> str:
    return f"{signed_percent(e_min)} to {signed_percent(e_max)}"


def year_span(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}-{last}"


def number(value: float | None, style: str = ",.0f") -> str:
    return "" if value is None or pd.isna(value) else format(value, style)


def first_age(age_group: str) -> int:
    """Sorts age groups, with `all` first."""
    start = age_group.rstrip("+").split("-")[0]
    return int(start) if start.isdecimal() else -1
