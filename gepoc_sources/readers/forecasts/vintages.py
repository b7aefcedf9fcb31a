"""Which files of a forecast belong to its newest vintage. The figures tell; failing that, the file names."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import combinations

import pandas as pd

from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.problems import WHOLE_FILE, listing, refusal

MAIN = "main"
_NUMBER = re.compile(r"(?:bevja|bev_bew|dem_ind)_(\d+)[^/]*$", re.IGNORECASE)


def number_in_name(file: str) -> int | None:
    return int(match[1]) if (match := _NUMBER.search(file)) else None


@dataclass(frozen=True)
class Vintages:
    """How to compare the files of one forecast."""

    subject: str
    key: list[str]  # with the year, what tells the figures of a variant apart
    value: str
    rounding: float = 0  # two files of one vintage may differ by this much
    damaged_share: float = 0  # files that differ in no more than this share of their years are of one vintage
    number_of: Callable[[str], int | None] = number_in_name

    def newest(
        self, collection: Collection, tables: Mapping[str, pd.DataFrame], observed: pd.DataFrame
    ) -> dict[str, pd.DataFrame]:
        """The tables of the newest vintage. The collection is told of the others."""
        if len(tables) == 1:
            return dict(tables)
        key = ["year", *self.key]
        known = observed.groupby(key, dropna=False)[self.value].sum()
        figures = {
            file: rows.groupby([*key, "scenario"], dropna=False)[self.value].sum().unstack()
            for file, rows in tables.items()
        }
        last_observed = observed["year"].max() if len(observed) else 0
        shares = {
            (one, other): self._share_of_differing_years(figures[one], figures[other], last_observed)
            for one, other in combinations(tables, 2)
        }
        if not any(share > self.damaged_share for share in shares.values()):
            return dict(tables)

        groups = {file: frozenset([file]) for file in tables}
        for (one, other), share in shares.items():
            if share <= self.damaged_share:
                joined = groups[one] | groups[other]
                groups |= dict.fromkeys(joined, joined)
        vintages = [{file: figures[file] for file in sorted(group)} for group in dict.fromkeys(groups.values())]
        # A file that shares no variant with the others cannot be placed, and must not be mixed in.
        rivals = [files for files in vintages if any(MAIN in table for table in files.values())] or vintages
        for files in rivals:
            if all(self._lead(files, other, known) > 0 for other in rivals if other is not files):
                others = [file for file in tables if file not in files]
                collection.unused_files |= dict.fromkeys(others, f"the newer vintage in {listing(files)} is used")
                collection.notices.append(
                    f"The folder holds more than one vintage of the {self.subject}. "
                    f"The newest is used: {listing(files)}. Not used: {listing(others)}."
                )
                return {file: tables[file] for file in files}
        one, other = next(pair for pair, share in shares.items() if share > self.damaged_share)
        cause = f"disagrees with {one}, and nothing shows that either is of a newer vintage; keep only one of the two"
        raise refusal(other, WHOLE_FILE, cause)

    def _share_of_differing_years(self, one: pd.DataFrame, other: pd.DataFrame, after: int) -> float:
        """NaN for files that have nothing in common."""
        difference = (one - other).abs().max(axis=1).groupby("year").max().dropna()
        return float((difference[difference.index > after] > self.rounding).mean())

    def _lead(self, one: dict[str, pd.DataFrame], other: dict[str, pd.DataFrame], known: pd.Series) -> float:
        """Positive if the first vintage is the newer one."""
        starts = [self._first_projected_year(files) for files in (one, other)]
        if starts[0] and starts[1] and starts[0] != starts[1]:
            return starts[0] - starts[1]

        # An outdated vintage projects years that have been observed since, and misses them.
        ours, theirs = (pd.concat(files.values(), axis=1).mean(axis=1).sub(known).abs() for files in (one, other))
        errors = pd.DataFrame({"ours": ours, "theirs": theirs}).dropna().groupby("year").max()
        for our_error, their_error in errors.tail(1).to_numpy():
            if max(our_error, their_error) > 2 * min(our_error, their_error) + self.rounding:
                return float(their_error - our_error)

        numbers = [(self.number_of(ours), self.number_of(theirs)) for ours in one for theirs in other]
        return min((ours - theirs for ours, theirs in numbers if ours is not None and theirs is not None), default=0)

    def _first_projected_year(self, files: dict[str, pd.DataFrame]) -> int | None:
        """The variants share their past, and stay apart once they have parted."""
        years = []
        for table in files.values():
            are_apart = (table.max(axis=1) > table.min(axis=1)).groupby("year").any()
            years += are_apart.index[are_apart[::-1].cummin()[::-1]].tolist()
        return min(years, default=None)


def add_each_variant_once(collection: Collection, name: str, tables: Mapping[str, pd.DataFrame], reason: str) -> None:
    """From the first file that has it."""
    taken: set[str] = set()
    for file, rows in tables.items():
        new = rows[~rows["scenario"].isin(taken)]
        if new.empty:
            collection.unused_files[file] = reason
        else:
            collection.add(file, name, new)
            taken.update(new["scenario"].unique())
