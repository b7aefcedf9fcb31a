"""Which of a user's rates holds for each place, year, sex and age."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from gepoc_places.places import Place
from gepoc_sources.readers.problems import Problem, RawDataError, capped, listing
from gepoc_sources.readers.rates import Rate, read_rates
from gepoc_warehouse.errors import GepocError, UsageError
from gepoc_warehouse.reading.reader import Reader
from python_udfs.project import MAX_AGE

SEXES = ("f", "m")

Extent = frozenset[str]  # the ids of a region's undivided places
Cells = NDArray[np.float64]  # by year, sex and age; NaN where no row says anything


class Piece(NamedTuple):
    """Places that have the same rates."""

    region_ids: list[str]
    rates: Cells


class Rates:
    """Raises GepocError for a faulty file, an unknown region, and rows that overlap."""

    def __init__(self, given: Path | pd.DataFrame, reader: Reader) -> None:
        self._places = {place.regions[0].id: place for place in reader.places}
        self._inside = _undivided_places(reader.places)
        self._by_measure: dict[str, dict[Extent, list[Rate]]] = {}
        self._remarks: list[str] = []
        try:
            self.rows = read_rates(given)
            problems = list(self._sort_by_region(reader)) or [
                problem for regions in self._by_measure.values() for problem in _overlaps(regions)
            ]
        except RawDataError as error:
            problems = error.problems
        if problems:
            raise GepocError("\n- ".join(["The rates cannot be used:", *map(str, capped(problems))]))
        self.measures = list(self._by_measure)
        self._remarks += [remark for regions in self._by_measure.values() for remark in _held_rates(regions)]

    def remarks(self, sex: str | None) -> list[str]:
        """What a table for this sex takes for granted. None stands for both."""
        named = {(row.measure, each) for row in self.rows for each in ([row.sex] if row.sex else SEXES)}
        return self._remarks + [
            f'"{measure}" has no rates for {people}, who count as 0.'
            for measure in self.measures
            for each, people in zip(SEXES, ("women", "men"), strict=True)
            if sex in (None, each) and (measure, each) not in named
        ]

    def pieces(self, measure: str, areas: Sequence[Sequence[Place]], years: Sequence[int]) -> list[list[Piece]]:
        """Of each area. For each sex and age, the smallest region that has a row for it wins."""
        regions = self._by_measure[measure]
        around: dict[str, tuple[Extent, ...]] = {}
        for extent in sorted(regions, key=len):
            around |= {region_id: (*around.get(region_id, ()), extent) for region_id in extent}

        @cache
        def rates_in(extents: tuple[Extent, ...]) -> Cells:
            if not extents:
                return np.zeros((len(years), len(SEXES), MAX_AGE + 1))
            own = _by_year(regions[extents[0]], years)
            return np.where(np.isnan(own), rates_in(extents[1:]), own)

        pieces = []
        for parts in areas:
            by_rates: dict[tuple[Extent, ...], list[str]] = {}
            for region_id in self._extent(parts):
                by_rates.setdefault(around.get(region_id, ()), []).append(region_id)
            if () in by_rates:
                raise GepocError(
                    f'No rate of "{measure}" holds in {listing(self._largest_in(frozenset(by_rates[()])), 5)}. '
                    "Add rows for it, or rows with an empty region_id for all other places. Their rate may be 0."
                )
            pieces.append([Piece(region_ids, rates_in(extents)) for extents, region_ids in by_rates.items()])
        return pieces

    def _extent(self, parts: Sequence[Place]) -> Extent:
        return frozenset().union(*(self._inside[part.regions[0].id] for part in parts))

    def _largest_in(self, extent: Extent) -> list[str]:
        whole = {region_id: self._places[region_id] for region_id, inside in self._inside.items() if inside <= extent}
        return [
            f"{place.region.name} ({region_id})"
            for region_id, place in sorted(whole.items())
            if not (place.parent and place.parent.regions[0].id in whole)
        ]

    def _sort_by_region(self, reader: Reader) -> Iterator[Problem]:
        extents: dict[str, Extent | None] = {}
        for row in self.rows:
            if row.region not in extents:
                extents[row.region] = None
                try:
                    match = reader.finder.find(row.region or "AT")
                except UsageError as error:
                    yield row.problem(str(error).replace("\n", "\n  "))
                    continue
                extents[row.region], found = self._extent(match.place.parts), match.place.region
                if match.remark or match.alternatives:
                    taken = str(row.problem(f'"{row.region}" is taken as {found.name} ({found.id}).'))
                    self._remarks.append(" ".join(filter(None, [taken, match.remark, match.alternatives])))
            if extent := extents[row.region]:
                self._by_measure.setdefault(row.measure, {}).setdefault(extent, []).append(row)


def _undivided_places(places: Sequence[Place]) -> dict[str, Extent]:
    """By the id of each place around them."""
    divided = {place.parent.regions[0].id for place in places if place.parent}
    inside: dict[str, set[str]] = {}
    for place in places:
        if place.regions[0].id not in divided:
            for around in place.lineage:
                inside.setdefault(around.regions[0].id, set()).add(place.regions[0].id)
    return {region_id: frozenset(ids) for region_id, ids in inside.items()}


def _rows_by_cell(rows: Sequence[Rate]) -> dict[tuple[int, int], list[Rate]]:
    """By the position of the sex, and the age."""
    cells: dict[tuple[int, int], list[Rate]] = {}
    for row in rows:
        for sex in [SEXES.index(row.sex)] if row.sex else range(len(SEXES)):
            for age in range(row.age_from, row.age_to + 1):
                cells.setdefault((sex, age), []).append(row)
    return cells


def _by_year(rows: Sequence[Rate], years: Sequence[int]) -> Cells:
    @cache
    def line_through(*points: tuple[int, float]) -> Cells:
        named_years, rates = zip(*sorted(points), strict=True)
        return np.asarray(np.interp(years, named_years, rates))

    cells = np.full((len(years), len(SEXES), MAX_AGE + 1), np.nan)
    for (sex, age), named in _rows_by_cell(rows).items():
        cells[:, sex, age] = line_through(*((row.year or 0, row.rate) for row in named))
    return cells


def _overlaps(regions: dict[Extent, list[Rate]]) -> Iterator[Problem]:
    def overlap(row: Rate, other: Rate, advice: str) -> Problem:
        there = other.place if other.file == row.file else f"{other.place} of {other.file}"
        return row.problem(
            f'"{row.measure}" at age {max(row.age_from, other.age_from)} overlaps with {there}; {advice}'
        )

    for rows in regions.values():
        for named in _rows_by_cell(rows).values():
            by_year: dict[int | None, Rate] = {}
            for row in named:
                if (other := by_year.setdefault(row.year, row)) is not row:
                    yield overlap(row, other, "both ends of a range count, and an empty age_to or sex means all")
                elif (row.year is None) != (named[0].year is None):
                    yield overlap(row, named[0], "a row without a year holds in all years, so give both a year")
    # Own regions and NUTS 3 may cut across each other, and across districts.
    divided = [extent for extent in regions if len(extent) > 1]
    for at, extent in enumerate(divided):
        for earlier in divided[:at]:
            if not (extent.isdisjoint(earlier) or extent < earlier or earlier < extent):
                ours, theirs = _rows_by_cell(regions[extent]), _rows_by_cell(regions[earlier])
                for cell in sorted(ours.keys() & theirs.keys()):
                    advice = "the two regions share places, and neither lies inside the other"
                    yield overlap(ours[cell][0], theirs[cell][0], advice)


def _held_rates(regions: dict[Extent, list[Rate]]) -> Iterator[str]:
    """Ages that the first or last year leaves out keep their rate, where the user may expect 0."""
    for rows in regions.values():
        years = sorted({row.year for row in rows if row.year})
        for (_, age), named in _rows_by_cell(rows).items():
            if named[0].year and (lacking := {years[0], years[-1]} - {row.year for row in named}):
                cause = f'"{rows[0].measure}" has no row for age {age} in {min(lacking)}'
                yield f"{named[0].problem(cause)}, so the nearest year's rate holds. Add a rate of 0 if you mean none."
                return
