"""The marts' figures as arrays by area, year and column."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from duckdb import DuckDBPyConnection
from numpy.typing import NDArray

from gepoc_warehouse.site.areas import Area
from python_udfs.project import read_seed

Figures = NDArray[np.float64]

BASES = ["counted", "estimated", "forecast"]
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

# What a database without the mart population_by_age_group can say.
_EARLIER_GROUPS = """
    select
        $scenario as scenario, year, region_level, region_id, age_group, sums.persons, low, high,
        replace(if(age_group = 'all', {total_basis}, basis), 'observed', 'counted') as basis
    from (
        select year, region_level, region_id, age_group,
            sum(if(age between age_from and age_to, persons, 0)) as persons
        from ({people}) cross join (values {groups}) as groups (age_group, age_from, age_to)
        where scenario = $scenario
        group by all
    ) as sums
    join (from provenance where quantity = 'population') using (year, region_level)
    left join ({intervals}) using (year, region_level, region_id, age_group)
"""
_EARLIER_INTERVALS = "select *, 'all' as age_group from population_intervals where low < high"
_NO_INTERVALS = "select 0 as year, '' as region_level, '' as region_id, '' as age_group, 0 as low, 0 as high"


class Period(NamedTuple):
    """The past, which all scenarios share, or one scenario's future."""

    scenario: str
    first: int
    last: int


class FigureReader:
    def __init__(self, connection: DuckDBPyConnection, marts: Collection[str], max_age: int) -> None:
        self._connection, self._ages = connection, max_age + 1
        self.groups = {name: (first, last) for name, first, last in read_seed("age_groups").to_numpy().tolist()}
        self.indicators = list(INDICATORS) if "indicators" in marts else []
        self._people = "from population_by_scenario"
        if "population_by_scenario" not in marts:
            self._people = "select $scenario as scenario, * from population"
        self._by_group = "from population_by_age_group"
        if "population_by_age_group" not in marts:
            self._by_group = _EARLIER_GROUPS.format(
                people=self._people,
                groups=", ".join(f"('{name}', {first}, {last})" for name, (first, last) in self.groups.items()),
                total_basis="total_basis" if "total_basis" in connection.sql("from provenance").columns else "basis",
                intervals=_EARLIER_INTERVALS if "population_intervals" in marts else _NO_INTERVALS,
            )

    def people(self, areas: Sequence[Area], period: Period) -> tuple[Figures, Figures]:
        """By single age, and by the pyramid's bars, of men and then of women."""
        column = f"age + if(sex = 'f', {self._ages}, 0)"
        cells = self._read(self._people, areas, period, ["persons"], column, 2 * self._ages)
        by_sex = np.nan_to_num(cells, copy=False).reshape(*cells.shape[:2], 2, self._ages)
        bars = np.add.reduceat(by_sex, np.arange(0, self._ages, BAR_YEARS), axis=3)
        return by_sex.sum(axis=2), bars.reshape(*cells.shape[:2], -1)

    def by_group(self, areas: Sequence[Area], period: Period) -> Figures:
        """The last axis holds persons, low, high and basis."""
        values = ["round(persons)", "round(low)", "round(high)", f"list_position({BASES}, basis) - 1"]
        column = f"list_position({list(self.groups)}, age_group) - 1"
        return self._read(self._by_group, areas, period, values, column, len(self.groups))

    def by_indicator(self, areas: Sequence[Area], period: Period) -> Figures:
        if not self.indicators:
            return np.empty((len(areas), period.last - period.first + 1, 0))
        values = [f"{name} * {factor}" for name, factor in INDICATORS.items()]
        return self._read("from indicators", areas, period, values, "0", 1)[:, :, 0]

    def _read(
        self, rows: str, areas: Sequence[Area], period: Period, values: Sequence[str], column: str, width: int
    ) -> Figures:
        """One level at a time, so that a view computes no other."""
        figures = np.full((len(areas), period.last - period.first + 1, width, len(values)), np.nan)
        query = f"""
            select position, year - $first, {column}, {", ".join(f"({value})::double" for value in values)}
            from ({rows}) join (select unnest($ids) as region_id, unnest($positions) as position) using (region_id)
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
