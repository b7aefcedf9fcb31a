"""Years as people write them."""

from collections.abc import Iterable
from itertools import groupby


def describe_years(years: Iterable[int]) -> str:
    """`2002-2021, 2025`."""
    runs = groupby(enumerate(sorted(set(years))), key=lambda pair: pair[1] - pair[0])
    spans = [[year for _, year in run] for _, run in runs]
    return ", ".join(f"{span[0]}-{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans) or "none"
