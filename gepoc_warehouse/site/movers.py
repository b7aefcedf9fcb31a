"""Where a place's people come from and go to, within Austria."""

from collections.abc import Sequence
from typing import Any

from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.site.areas import Area

_PARTNERS = 6
_YEARS = 5  # A village has too few moves in one.

_MAIN_PARTNERS = f"""
    with moves as materialized (
        select origin_id, destination_id, sum(persons) / ($last - $first + 1) as persons
        from interregional_flows
        where region_level = $level and year between $first and $last and origin_id <> destination_id
        group by all having sum(persons) > 0
    )
    -- The lesser partners become one row without an id, which comes last.
    select own, side, partner, round(sum(persons), 1)
    from (
        select *, if(
            row_number() over (partition by own, side order by round(persons, 6) desc, other) <= {_PARTNERS},
            other, null
        ) as partner
        from (
            select destination_id as own, 'origins' as side, origin_id as other, persons from moves
            union all
            select origin_id, 'destinations', destination_id, persons from moves
        )
        where own in (select unnest($ids))
    )
    group by own, side, partner
    order by partner is null, round(sum(persons), 6) desc, partner
"""


def read_movers(reader: Reader, areas: Sequence[Area]) -> dict[Area, dict[str, Any]]:
    """Yearly means over the last years that are known in the same way, at the finest level that has the area."""
    known = {
        level: {year: row["total_basis"] for year, row in rows.items() if row["basis"] != "forecast"}
        for (mart, level), rows in reader.provenances.items()
        if mart == "interregional_flows" and level != "country"
    }
    by_level: dict[str, dict[str, Area]] = {}
    for area in areas:
        levels = [level for level in area.levels if known.get(level)]
        if levels:
            by_level.setdefault(levels[-1], {})[area.levels[levels[-1]]] = area

    places = {region[:2]: place for place in reader.places for region in place.regions}
    movers: dict[Area, dict[str, Any]] = {}
    for level, by_id in by_level.items():
        recent = list(known[level])[-_YEARS:]
        basis = known[level][recent[-1]]
        span = {"first": min(year for year in recent if known[level][year] == basis), "last": recent[-1]}
        for area in by_id.values():
            movers[area] = span | {"basis": basis.replace("observed", "counted"), "origins": [], "destinations": []}
            movers[area]["partners"] = "states" if level == "federalstates" else level.split("_")[0]
        rows = reader.connection.execute(_MAIN_PARTNERS, span | {"level": level, "ids": list(by_id)}).fetchall()
        for own, side, partner, persons in rows:
            place = places.get((level, partner))
            named = place and {"name": Area(place, None, []).name, "kinds": place.kinds}
            movers[by_id[own]][side].append([named, persons])
    return movers
