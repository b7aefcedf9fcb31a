"""The places that a database holds: the regions of the seven levels, and the groups made of them."""

from collections.abc import Sequence

from duckdb import DuckDBPyConnection

from gepoc_places.names import own_ids
from gepoc_places.places import Place, Region, RegionRow, places_of

_REGIONS = """
    select region_level, region_id, regions.name, english_name, parent_id
    from regions
    join seeds.region_levels using (region_level)
    left join seeds.federal_states on region_id = 'AT-' || state_code
    order by fineness, region_id
"""
_GROUPS = """
    select grouping, region_id, name, list(member_id order by member_id) from region_groups
    group by all order by all
"""


def read_regions(connection: DuckDBPyConnection) -> list[RegionRow]:
    return connection.execute(_REGIONS).fetchall()


def read_places(connection: DuckDBPyConnection) -> list[Place]:
    return places_of(read_regions(connection))


def read_groups(connection: DuckDBPyConnection, places: Sequence[Place]) -> list[Place]:
    """NUTS 3 and the user's own regions."""
    by_id, groups = own_ids(places), []
    for grouping, region_id, name, member_ids in connection.execute(_GROUPS).fetchall():
        region, members = Region(grouping, region_id, name, None), tuple(by_id[each] for each in member_ids)
        around = next(place for place in members[0].lineage if all(map(place.contains, members)))
        groups.append(Place((region,), region, around, members))
    return groups
