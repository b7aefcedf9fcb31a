"""Joins one year's pieces of a table: each cell once, and none missing."""

import math
from collections.abc import Collection, Mapping
from itertools import pairwise, product
from typing import Any

import pandas as pd

from gepoc_sources.readers.collection import describe
from gepoc_sources.readers.forecasts.codes import AGE_BASE, OPEN
from gepoc_sources.readers.problems import listing, refusal
from gepoc_sources.readers.statcube.dimensions import AGE, SEX, SEX_LETTERS, SIDES

Pieces = dict[str, pd.DataFrame]  # by file


def by_age_classes(pieces: Pieces) -> list[Pieces]:
    """Sets of pieces whose age classes fit together, such as those in single ages and those in groups."""
    classes = {
        file: {divmod(int(code), AGE_BASE) for code in (cells[AGE].unique() if AGE in cells else ())}
        for file, cells in pieces.items()
    }
    families: list[tuple[set[tuple[int, int]], Pieces]] = []
    for file in sorted(pieces, key=lambda file: min((last - first for first, last in classes[file]), default=0)):
        fitting = [family for family in families if not _overlap(family[0] | classes[file])]
        if not fitting:
            fitting.append((set(), {}))
            families += fitting
        for known, members in fitting:
            known |= classes[file]
            members[file] = pieces[file]
    return [members for _, members in families]


def _overlap(classes: set[tuple[int, int]]) -> bool:
    return any(last >= following for (_, last), (following, _) in pairwise(sorted(classes)))


def joined(pieces: Pieces, year: int, regions: Collection[int]) -> pd.DataFrame:
    """`regions` must be there, besides those that the pieces list."""
    cells = pd.concat(pieces, names=["file", "line"])
    key = list(cells.columns.drop("persons"))
    if (is_repeated := cells.duplicated(key)).any():
        _require_agreement(cells, key, year)
        cells = cells[~is_repeated]
    files = listing(sorted(pieces), limit=3)
    axes = {dimension: set(cells[dimension].unique().tolist()) for dimension in key}
    if AGE in axes:
        _require_every_age(files, year, axes[AGE])
    for dimension, axis in axes.items():
        axis.update(regions if dimension in SIDES else range(len(SEX_LETTERS)) if dimension == SEX else ())
    if missing := math.prod(map(len, axes.values())) - len(cells):
        listed = set(cells[key].itertuples(index=False, name=None))
        first = next(cell for cell in product(*map(sorted, axes.values())) if cell not in listed)
        cause = f"no piece lists this cell (missing cells in all: {missing:,}); export the missing piece"
        raise refusal(files, _place(year, dict(zip(key, first, strict=True))), cause)
    return cells.reset_index(drop=True)


def _require_agreement(cells: pd.DataFrame, key: list[str], year: int) -> None:
    versions = cells.drop_duplicates()
    clashes = versions[versions.duplicated(key, keep=False)].sort_values(key, kind="stable")
    if not clashes.empty:
        here, there = clashes.head(2).reset_index().to_dict("records")
        cause = (
            f"{here['persons']:,} moves for {_place(year, {name: here[name] for name in key})} here, but "
            f"{there['persons']:,} in {there['file']}, line {there['line']}; keep only one of the two"
        )
        raise refusal(here["file"], f"line {here['line']}", cause)


def _require_every_age(files: str, year: int, codes: set[int]) -> None:
    expected = 0
    for first, last in sorted(divmod(code, AGE_BASE) for code in codes):
        if first < expected:
            raise refusal(files, f"year {year}, age {first}", "the age classes overlap; export one kind in a file")
        if first > expected:
            break
        expected = last + 1
    if expected <= OPEN:
        raise refusal(files, f"year {year}, age {expected}", "no piece lists this age; export the missing piece")


def _place(year: int, cell: Mapping[str, Any]) -> str:
    readable = {"year": year, **cell}
    if AGE in cell:
        readable[AGE] = cell[AGE] // AGE_BASE
    if SEX in cell:
        readable[SEX] = SEX_LETTERS[cell[SEX]]
    return describe(readable)
