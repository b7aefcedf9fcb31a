"""What the database of an earlier release can give: one scenario, and an interval only for one place's total."""

from collections.abc import Sequence
from typing import Any

from duckdb import DuckDBPyConnection

from gepoc_warehouse.table.areas import Area
from gepoc_warehouse.table.request import AgeRange

_PEOPLE = """
    select year, area, ages[1], ages[2], sum(if(age between ages[1] and ages[2], persons, 0))::double
    from population
    join (select unnest($members, recursive := true)) using (region_level, region_id)
    cross join (select unnest($ages) as ages)
    where region_level in $levels and sex in $sexes and year between $first and $last
    group by all
"""
_INTERVALS = "select year, region_id, low, high from population_intervals where region_id in ? and year between ? and ?"
_FROM_SUREST = ("observed", "estimated", "forecast")


def figures_of_population(
    connection: DuckDBPyConnection,
    scenario: str,
    areas: Sequence[Area],
    ages: Sequence[AgeRange],
    sexes: Sequence[str],
    years: Sequence[int],
) -> list[tuple[Any, ...]]:
    """In the columns of `population_of_areas`, with each area's position for its name."""
    regions = [[part.regions[0] for part in area.parts] for area in areas]
    members = [
        {"area": at, "region_level": region.level, "region_id": region.id}
        for at, parts in enumerate(regions)
        for region in parts
    ]
    levels = [{region.level for region in parts} for parts in regions]
    asked = {"members": members, "ages": list(map(list, ages)), "levels": list(set().union(*levels)), "sexes": sexes}
    people = connection.execute(_PEOPLE, asked | {"first": years[0], "last": years[-1]}).fetchall()

    intervals = {}
    if ("population_intervals",) in connection.execute("show tables").fetchall():
        rows = connection.execute(_INTERVALS, [[parts[0].id for parts in regions], years[0], years[-1]]).fetchall()
        intervals = {(year, region_id): (low, high) for year, region_id, low, high in rows}
    described = connection.sql("from provenance where quantity = 'population'").df().to_dict("records")
    provenance = {(row["year"], row["region_level"]): row for row in described}

    figures = []
    for year, at, first, last, persons in people:
        if all((year, level) in provenance for level in levels[at]):
            is_total = (first, last) == AgeRange() and len(sexes) == 2
            known = [provenance[year, level] for level in levels[at]]
            bases = [row.get("total_basis", row["basis"]) if is_total else row["basis"] for row in known]
            basis = max(bases, key=_FROM_SUREST.index).replace("observed", "counted")
            interval = intervals.get((year, regions[at][0].id)) if is_total and len(regions[at]) == 1 else None
            figures.append((scenario, year, at, first, last, persons, *(interval or (None, None)), basis))
    return figures
