"""Municipality codes, carried from one year's boundaries to another's by seeds/boundary_changes.csv."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import pandas as pd

from python_udfs.project import read_seed

ADVICE = "a boundary change belongs in seeds/boundary_changes.csv"


def area_status(codes: Iterable[int]) -> int:
    """The year of the newest change that created one of the codes, or 0."""
    changes = read_seed("boundary_changes")
    return int(max(changes.loc[changes["new_code"].isin(set(codes)), "effective_year"], default=0))


def on_status(codes: Iterable[int], year: int) -> frozenset[int]:
    """The codes with every change up to that year made, and every later one undone."""
    current = set(codes)
    made = [pairs for effective, pairs in _changes_by_year() if effective <= year]
    undone = [[(new, old) for old, new in pairs] for effective, pairs in _changes_by_year() if effective > year]
    for pairs in [*made, *reversed(undone)]:
        current = (current - {before for before, _ in pairs}) | {after for before, after in pairs if before in current}
    return frozenset(current)


def carried_to(counts: pd.DataFrame, year: int) -> pd.DataFrame:
    """Counts by code, with every change up to that year made. A split municipality is divided by its shares."""
    changes = read_seed("boundary_changes")
    for effective, pairs in _changes_by_year():
        if effective > year or not any(old in counts.index for old, _ in pairs):
            continue
        made = changes[(changes["effective_year"] == effective) & changes["old_code"].isin(counts.index)]
        parts = counts.loc[made["old_code"]].mul(made["share"].to_numpy(), axis=0).set_axis(made["new_code"])
        counts = pd.concat([counts.drop(made["old_code"]), parts])
    return counts.groupby(level=0).sum()


@cache
def linked_codes(per: int = 1) -> dict[int, int]:
    """For each code in a boundary change, the newest one that changes link it to. With `per` 100, for districts."""
    groups: dict[int, set[int]] = {}
    newest: dict[int, int] = {}
    for _, pairs in _changes_by_year():
        for old, new in ((old // per, new // per) for old, new in pairs):
            joined = groups.get(old, {old}) | groups.get(new, {new})
            groups |= dict.fromkeys(joined, joined)
            newest |= dict.fromkeys(joined, new)
    return newest


@cache
def _changes_by_year() -> list[tuple[Any, list[tuple[int, int]]]]:
    steps = read_seed("boundary_changes").groupby("effective_year")
    return [(year, list(zip(step["old_code"], step["new_code"], strict=True))) for year, step in steps]
