"""The tables of all files together, with the file that each slice came from."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from gepoc_places.places import RegionRow
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.margins import Margin
from gepoc_sources.readers.problems import Problem, listing
from gepoc_sources.readers.tables import DATA_TABLES, Table


class Collection:
    def __init__(self) -> None:
        self.code_lists = CodeLists()
        self.refused_sources: list[str] = []  # one entry for each refused file
        self.unused_files: dict[str, str] = {}  # read, but another file took their place; with the reason
        self.notices: list[str] = []  # whole sentences on what a user should know, though it stops nothing
        self.statcube_margins: list[Margin] = []  # with their zeros and their files, for the checks
        # By file, what the area tables count besides: persons by `group`, `counted_in` and municipality.
        self.area_side_counts: dict[str, pd.DataFrame] = {}
        self.built_regions: list[RegionRow] = []  # a database's, if the files that name them are not read again
        self._parts: dict[str, dict[str, pd.DataFrame]] = defaultdict(dict)
        self._origins: dict[str, dict[tuple[Any, ...], str]] = defaultdict(dict)
        self._joined: dict[str, pd.DataFrame] = {}

    def add(self, file: str, name: str, frame: pd.DataFrame) -> list[Problem]:
        """Add the slices that are new. Those that another file gave must agree with it."""
        table, origins = DATA_TABLES[name], self._origins[name]
        repeated = defaultdict(list)
        for values in _slices_of(frame, table):
            if (origin := origins.setdefault(values, file)) != file:
                repeated[origin].append(values)
        problems = []
        for origin, slices in repeated.items():
            earlier = self._parts[name][origin]
            is_repeated = _in_slices(frame, table, slices)
            earlier = earlier[_in_slices(earlier, table, slices)]
            both = frame.loc[is_repeated, table.columns].merge(
                earlier, on=table.key, how="outer", suffixes=("", "_other"), indicator=True
            )
            if difference := _first_difference(table, both):
                place, here, there = difference
                cause = f"{name} has {here} here, but {there} in {origin}; keep only one of the two files"
                problems.append(Problem(file, place, cause))
            elif not table.holds_counts and (is_new := both["_merge"] == "left_only").any():
                self._parts[name][origin] = pd.concat([self._parts[name][origin], both.loc[is_new, table.columns]])
            frame = frame[~is_repeated]
        self._parts[name][file] = frame[table.columns]
        self._joined.pop(name, None)
        return problems

    def put(self, file: str, name: str, frame: pd.DataFrame) -> None:
        """Set the whole of a table that has no slices."""
        self._parts[name] = {file: frame[DATA_TABLES[name].columns]}
        self._origins[name] = {(): file}
        self._joined.pop(name, None)

    def table(self, name: str) -> pd.DataFrame:
        if name not in self._joined:
            self._joined[name] = pd.concat(list(self._parts[name].values()) or [_empty(name)], ignore_index=True)
        return self._joined[name]

    def by_year(self, name: str) -> Iterator[tuple[int, pd.DataFrame]]:
        table = self.table(name)
        if not table["year"].is_monotonic_increasing:
            table = table.sort_values("year", kind="stable")
        years = table["year"].unique()
        starts, stops = table["year"].searchsorted(years), table["year"].searchsorted(years, "right")
        for year, start, stop in zip(years.tolist(), starts, stops, strict=True):
            yield year, table.iloc[start:stop]

    def files(self, name: str, where: Mapping[str, Any]) -> str:
        """The files that gave the matching slices of a table."""
        columns = DATA_TABLES[name].slice_by
        matching = {
            file
            for values, file in self._origins[name].items()
            if all(where.get(column, value) == value for column, value in zip(columns, values, strict=True))
        }
        return listing(sorted(matching), limit=2)


def describe(key: Mapping[str, Any]) -> str:
    values = {column: value for column, value in key.items() if pd.notna(value)}
    return ", ".join(f"{column.replace('_', ' ')} {_plain(value)}" for column, value in values.items())


@cache
def _empty(name: str) -> pd.DataFrame:
    empty: pd.DataFrame = DATA_TABLES[name].to_arrow(pd.DataFrame()).to_pandas()
    return empty


def _plain(value: Any) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _slices_of(frame: pd.DataFrame, table: Table) -> Iterator[tuple[Any, ...]]:
    """pandas takes several times as long to find them."""
    keys = pa.table({column: frame[column] for column in table.slice_by})
    return zip(*keys.group_by(table.slice_by, use_threads=False).aggregate([]).to_pydict().values(), strict=True)


def _in_slices(frame: pd.DataFrame, table: Table, slices: list[tuple[Any, ...]]) -> Any:
    return pd.MultiIndex.from_frame(frame[table.slice_by]).isin(slices)


def _first_difference(table: Table, both: pd.DataFrame) -> tuple[str, str, str] | None:
    """The publisher leaves out counts of zero. Any other row that is absent says nothing."""
    both = both if table.holds_counts else both[both["_merge"] == "both"]
    for column in table.values:
        here, there = both[column], both[f"{column}_other"]
        # Saving a workbook in another format can round the last digits of a rate.
        for first in both.index[~np.isclose(here.fillna(0), there.fillna(0), rtol=1e-9, atol=0)][:1]:
            ours = "no row" if pd.isna(here[first]) else f"{column} {_plain(here[first])}"
            theirs = "no row" if pd.isna(there[first]) else _plain(there[first])
            return describe({name: both.at[first, name] for name in table.key}), ours, theirs
    return None
