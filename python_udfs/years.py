"""Years as people write them."""

from collections.abc import Iterable
from itertools import groupby


def runs_of(years: Iterable[int]) -> list[list[int]]:
    """The stretches of consecutive years."""
    runs = groupby(enumerate(sorted(set(years))), key=lambda pair: pair[1] - pair[0])
    return [[year for _, year in run] for _, run in runs]


def describe_years(years: Iterable[int]) -> str:
    """`2002-2021, 2025`."""
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs_of(years)) or "none"
