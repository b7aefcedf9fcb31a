"""Everything that the page shows: an index, a file for each place, and one for each division into parts."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from gepoc_places.places import Place
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.site.about import About
from gepoc_warehouse.site.areas import Area, Division, areas_of, divisions_of, index_of
from gepoc_warehouse.site.figures import BAR_YEARS, BASES, Arrays, Figures
from gepoc_warehouse.site.imprint import Imprint
from gepoc_warehouse.site.movers import read_movers
from gepoc_warehouse.site.packing import packed
from gepoc_warehouse.site.rankings import Measures, Tables, files_by_measure, is_split
from gepoc_warehouse.site.shapes import Borders

# The fractions that are kept. A sum of ages must round as it does in the database.
_AGE_SCALE, _BAR_SCALE, _CHANGE_SCALE, _SIZE_SCALE = 1000, 10, 1000, 100
_EVENTS = """
    select region_level, region_id, list(
        [year, births, deaths, immigrants, emigrants]
            || if(region_level = 'country', [null, null], [internal_arrivals, internal_departures])
        order by year desc
    )
    from local_counts where coalesce(births, deaths, immigrants, emigrants, internal_arrivals) is not null group by all
"""

File = tuple[str, dict[str, Any]]


class Contents:
    """The pages of one place, of those around it and, if `with_parts`, of all that lie in it."""

    def __init__(self, reader: Reader, top: Place, with_parts: bool, imprint: Imprint | None = None) -> None:
        self._imprint = imprint or Imprint()
        self._reader, self._about, self._figures = reader, About(reader), Arrays(reader)
        self._periods = [self._about.past, *self._about.futures]
        self._counts = [*self._figures.groups, *["households"] * reader.has_households]
        self.advice = self._about.advice()

        areas = areas_of(reader.places, reader.groups)
        self._top = next(area for area in areas if area.source == top.regions[0][:2])
        inside = {area for area in areas if top.contains(area.place)} if with_parts else {self._top}
        needed = {around for area in inside for around in area.lineage}
        self.pages = [area for area in areas if area in needed]
        self._divisions = [
            division
            for division in divisions_of(areas)
            if division.whole in inside or _is_nearest_around(division, self._top)
            if not division.is_all_municipalities or inside.issuperset(division.parts)
        ]
        self._areas = list(dict.fromkeys([*self.pages, *(part for each in self._divisions for part in each.parts)]))
        self._numbers: dict[Area | None, int] = {area: number for number, area in enumerate(self._areas)}

    def index(self) -> dict[str, Any]:
        number = self._numbers
        return {
            **self._about.described({area.id for area in self.pages}),
            "imprint": self._imprint.described(),
            **index_of(self._areas, len(self.pages)),
            "top": number[self._top],
            "divisions": [
                {
                    "whole": number[whole],
                    "kind": kind,
                    "parts": [number[part] for part in parts],
                    "isSplit": is_split(parts),
                }
                for whole, kind, parts in self._divisions
            ],
            "groups": self._figures.groups,
            "indicators": self._figures.indicators,
            "measures": [*self._counts, *self._figures.indicators],
            "bases": BASES,
            "barYears": BAR_YEARS,
            "hasNeeds": self._reader.has_households,
            "lastHouseholdCount": self._reader.constants.get("last_household_count"),
        }

    def files(self) -> Iterator[File]:
        """Each holds a list of periods: the past, and then each scenario's future."""
        by_place: list[list[object]] = [[] for _ in self.pages]
        by_division: list[list[Tables]] = [[] for _ in self._divisions]
        for period in self._periods:
            groups = self._figures.by_group(self._areas, period)
            indicators = self._figures.by_indicator(self._areas, period)
            households = self._figures.households(self._areas, period)
            change = self._figures.change(self.pages, period)
            for number, (ages, bars) in enumerate(zip(*self._figures.people(self.pages, period), strict=True)):
                # Rounding the running sums keeps the errors of single ages from adding up.
                ages = np.diff(np.rint(ages.cumsum(axis=1) * _AGE_SCALE), prepend=0) / _AGE_SCALE
                is_whole = bool((ages % 1 == 0).all())
                tables = {
                    "ages": packed(ages, 1 if is_whole else _AGE_SCALE, shift=1),
                    "bars": packed(bars, 1 if is_whole else _BAR_SCALE),
                    "groups": packed(groups[number].reshape(len(ages), -1)),
                    "change": packed(change[number], _CHANGE_SCALE),
                    "households": packed(households[number]),
                    "sizes": packed(_mean_sizes(ages, households[number]), _SIZE_SCALE),
                }
                by_place[number].append(tables)
            counts = [*np.moveaxis(groups, 2, 0), households]
            measures = Measures(
                dict(zip(self._counts, counts, strict=False)),
                dict(zip(self._figures.indicators, np.moveaxis(indicators, 2, 0), strict=True)),
            )
            for so_far, division in zip(by_division, self._divisions, strict=True):
                so_far.append(measures.tables([self._numbers[part] for part in division.parts]))

        movers = read_movers(self._reader, self.pages)
        events = {(level, region_id): years for level, region_id, years in self._reader.tuples(_EVENTS)}
        for number, (area, periods) in enumerate(zip(self.pages, by_place, strict=True)):
            yield f"place-{number}", {"periods": periods, "movers": movers.get(area), "events": events.get(area.source)}
        borders = Borders(self._reader)
        for number, (division, measured) in enumerate(zip(self._divisions, by_division, strict=True)):
            name, drawn = f"parts-{number}", {"map": borders.map_of(division.parts)}
            if is_split(division.parts):
                yield name, drawn
                yield from files_by_measure(name, measured)
            else:
                yield name, drawn | {"periods": measured}


def _mean_sizes(ages: Figures, households: Figures) -> Figures:
    """Before the households are rounded, which would show in a village."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(ages.sum(axis=1, keepdims=True) / households[:, :1])


def _is_nearest_around(division: Division, top: Area) -> bool:
    """Whether it sets the place, or one around it, among its neighbours."""
    return any(area.parent is division.whole and area in division.parts for area in top.lineage)
