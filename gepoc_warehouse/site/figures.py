"""The marts' figures as arrays by area, year and column."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.site.areas import Area
from python_udfs.project import read_seed

Figures = NDArray[np.float64]

BASES = ["counted", "estimated", "forecast"]
_BASIS = f"list_position({BASES}, basis) - 1"
BAR_YEARS = 5
# The columns of the mart `indicators`, each with the factor by which the page shows it.
INDICATORS = {
    "median_age": 1,
    "share_under_15": 100,
    "share_65_plus": 100,
    "share_80_plus": 100,
    "youth_dependency_ratio": 1,
    "old_age_dependency_ratio": 1,
    "dependency_ratio": 1,
    "sex_ratio": 1,
    "density": 1,
    "growth": 100,
    "smr": 100,
}


class Period(NamedTuple):
    """The past, which all scenarios share, or one scenario's future."""

    scenario: str
    first: int
    last: int


class Arrays:
    def __init__(self, reader: Reader) -> None:
        self._connection, self._ages = reader.connection, reader.constants["max_age"] + 1
        self._has_needs = reader.has_households
        self.groups = {name: (first, last) for name, first, last in read_seed("age_groups").to_numpy().tolist()}
        # A database holds the indicators of the release that built it.
        held = self._connection.sql("from indicators").columns
        self.indicators = [name for name in INDICATORS if name in held]

    def people(self, areas: Sequence[Area], period: Period) -> tuple[Figures, Figures]:
        """By single age, and by the pyramid's bars, of men and then of women."""
        column = f"age + if(sex = 'f', {self._ages}, 0)"
        cells = self._read("population_by_scenario", areas, period, ["persons"], column, 2 * self._ages)
        by_sex = np.nan_to_num(cells, copy=False).reshape(*cells.shape[:2], 2, self._ages)
        bars = np.add.reduceat(by_sex, np.arange(0, self._ages, BAR_YEARS), axis=3)
        return by_sex.sum(axis=2), bars.reshape(*cells.shape[:2], -1)

    def by_group(self, areas: Sequence[Area], period: Period) -> Figures:
        """The last axis holds persons, low, high and basis."""
        values = ["round(persons)", "round(low)", "round(high)", _BASIS]
        column = f"list_position({list(self.groups)}, age_group) - 1"
        return self._read("population_by_age_group", areas, period, values, column, len(self.groups))

    def by_indicator(self, areas: Sequence[Area], period: Period) -> Figures:
        if not self.indicators:
            return np.empty((len(areas), period.last - period.first + 1, 0))
        values = [f"{name} * {INDICATORS[name]}" for name in self.indicators]
        return self._read("indicators", areas, period, values, "0", 1)[:, :, 0]

    def households(self, areas: Sequence[Area], period: Period) -> Figures:
        """The last axis holds households, low, high and basis. Vienna's registration districts have none."""
        return self._read_needs("households", areas, period, ["households", "low", "high", _BASIS])

    def change(self, areas: Sequence[Area], period: Period) -> Figures:
        """The last axis holds births, deaths, net migration and basis. A scenario's last year has none."""
        return self._read_needs("population_change", areas, period, ["births", "deaths", "net_migration", _BASIS])

    def _read_needs(self, mart: str, areas: Sequence[Area], period: Period, values: Sequence[str]) -> Figures:
        """The database of an earlier release lacks these marts."""
        if not self._has_needs:
            return np.full((len(areas), period.last - period.first + 1, len(values)), np.nan)
        return self._read(mart, areas, period, values, "0", 1)[:, :, 0]

    def _read(
        self, mart: str, areas: Sequence[Area], period: Period, values: Sequence[str], column: str, width: int
    ) -> Figures:
        """One level at a time, so that a view computes no other."""
        figures = np.full((len(areas), period.last - period.first + 1, width, len(values)), np.nan)
        query = f"""
            select position, year - $first, {column}, {", ".join(f"({value})::double" for value in values)}
            from {mart} join (select unnest($ids) as region_id, unnest($positions) as position) using (region_id)
            where scenario = $scenario and region_level = $level and year between $first and $last
                and region_id between $lowest and $highest and {column} is not null
        """
        for level in dict.fromkeys(area.source[0] for area in areas):
            ids = {position: area.source[1] for position, area in enumerate(areas) if area.source[0] == level}
            wanted = {"ids": list(ids.values()), "positions": list(ids), "level": level}
            wanted |= {"lowest": min(ids.values()), "highest": max(ids.values())}
            for batch in self._connection.sql(query, params=wanted | period._asdict()).to_arrow_reader():
                area, year, cell, *numbers = (each.to_numpy(zero_copy_only=False) for each in batch.columns)
                figures[area, year, cell] = np.column_stack(numbers)
        return figures
