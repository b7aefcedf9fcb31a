"""Everything that the page shows: an index, a file for each place, and one for each division into parts."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from duckdb import DuckDBPyConnection

from gepoc_places.places import Place
from gepoc_places.spelling import SHORT_FORMS, WORDS_BY_KIND
from gepoc_warehouse.place.places import read_groups
from gepoc_warehouse.site.about import About
from gepoc_warehouse.site.areas import Area, Division, areas_of, divisions_of
from gepoc_warehouse.site.figures import BAR_YEARS, BASES, FigureReader
from gepoc_warehouse.site.movers import read_movers
from gepoc_warehouse.site.packing import packed
from gepoc_warehouse.site.shapes import Borders

# The fractions that are kept. A sum of ages must round as it does in the database.
_AGE_SCALE, _BAR_SCALE, _INDICATOR_SCALE = 1000, 10, 100
_EVENTS = """
    select region_level, region_id, list([year, births, deaths, immigrants, emigrants] order by year desc)[:10]
    from local_counts where coalesce(births, deaths, immigrants, emigrants) is not null group by all
"""

File = tuple[str, dict[str, Any]]


class Contents:
    """The pages of one place, of those around it and, if `with_parts`, of all that lie in it."""

    def __init__(self, connection: DuckDBPyConnection, places: Sequence[Place], top: Place, with_parts: bool) -> None:
        self._connection, self._about = connection, About(connection)
        self._reader = FigureReader(connection, self._about.marts, self._about.constants["max_age"])
        self._periods = [self._about.past, *self._about.futures]
        self.advice = self._about.advice()

        areas = areas_of(places, read_groups(connection, places) or [])
        self._top = next(area for area in areas if area.source == top.regions[0][:2])
        inside = {area for area in areas if top.contains(area.place)} if with_parts else {self._top}
        needed = {around for area in inside for around in area.lineage}
        self.pages = [area for area in areas if area in needed]
        self._divisions = [
            division
            for division in divisions_of(areas)
            if division.whole in inside or _is_nearest_around(division, self._top)
        ]
        self._areas = list(dict.fromkeys([*self.pages, *(part for each in self._divisions for part in each.parts)]))
        self._numbers: dict[Area | None, int] = {area: number for number, area in enumerate(self._areas)}

    def index(self) -> dict[str, Any]:
        """Areas go by their position. The first ones have a page."""
        number = self._numbers
        return self._about.described() | {
            "top": number[self._top],
            "pages": len(self.pages),
            "areas": [[area.id, area.name, area.place.kinds, number.get(area.parent)] for area in self._areas],
            "spellings": [area.spellings for area in self.pages],
            "shortForms": SHORT_FORMS,
            "wordsByKind": WORDS_BY_KIND,
            "divisions": [
                {"whole": number[whole], "kind": kind, "parts": [number[part] for part in parts]}
                for whole, kind, parts in self._divisions
            ],
            "groups": self._reader.groups,
            "indicators": self._reader.indicators,
            "bases": BASES,
            "barYears": BAR_YEARS,
        }

    def files(self) -> Iterator[File]:
        """Each holds a list of periods: the past, and then each scenario's future."""
        by_place: list[list[object]] = [[] for _ in self.pages]
        by_division: list[list[object]] = [[] for _ in self._divisions]
        for period in self._periods:
            groups = self._reader.by_group(self._areas, period)
            indicators = self._reader.by_indicator(self._areas, period)
            for number, (ages, bars) in enumerate(zip(*self._reader.people(self.pages, period), strict=True)):
                # Rounding the running sums keeps the errors of single ages from adding up.
                ages = np.diff(np.rint(ages.cumsum(axis=1) * _AGE_SCALE), prepend=0) / _AGE_SCALE
                is_whole = bool((ages % 1 == 0).all())
                tables = {
                    "ages": packed(ages, 1 if is_whole else _AGE_SCALE, shift=1),
                    "bars": packed(bars, 1 if is_whole else _BAR_SCALE),
                    "groups": packed(groups[number].reshape(len(ages), -1)),
                }
                by_place[number].append(tables)
            for periods, division in zip(by_division, self._divisions, strict=True):
                parts = [self._numbers[part] for part in division.parts]
                measures = [packed(table) for table in groups[parts, :, :, 0].T]
                measures += [packed(table, _INDICATOR_SCALE) for table in indicators[parts].T]
                periods.append(dict(zip([*self._reader.groups, *self._reader.indicators], measures, strict=True)))

        movers, events = read_movers(self._connection, self.pages), self._events()
        for number, (area, periods) in enumerate(zip(self.pages, by_place, strict=True)):
            yield f"place-{number}", {"periods": periods, "movers": movers.get(area), "events": events.get(area.source)}
        borders = Borders(self._connection, "region_borders" in self._about.marts)
        for number, (division, periods) in enumerate(zip(self._divisions, by_division, strict=True)):
            yield f"parts-{number}", {"periods": periods, "map": borders.map_of(division.parts)}

    def _events(self) -> dict[tuple[str, str], object]:
        rows = self._connection.execute(_EVENTS).fetchall() if "local_counts" in self._about.marts else []
        return {(level, region_id): years for level, region_id, years in rows}


def _is_nearest_around(division: Division, top: Area) -> bool:
    """Whether it sets the place, or one around it, among its neighbours."""
    return any(area.parent is division.whole and area in division.parts for area in top.lineage)
