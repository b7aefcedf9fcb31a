"""The regions of all levels as places. Graz is one place, although it is a district and a municipality."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

NUTS3 = "nuts3"
_KINDS = {
    "country": "country",
    "federalstates": "state",
    "districts": "district",
    "districts_districts": "district of Vienna",
    "municipalities": "municipality",
    "municipalities_districts": "district of Vienna",
    "municipalities_registrationdistricts": "registration district",
    NUTS3: "NUTS 3 region",
}
RESERVED_LEVELS = tuple(_KINDS)  # the seven from the coarsest, and NUTS 3

# Level, id, name, English name and the parent's id.
RegionRow = tuple[str, str, str, str | None, str]


class Region(NamedTuple):
    level: str
    id: str
    name: str
    english_name: str | None


@dataclass(frozen=True)
class Place:
    regions: tuple[Region, ...]  # of the same area, the coarsest first
    region: Region  # the one that was asked for
    parent: "Place | None"
    members: tuple["Place", ...] = ()  # of a group, whose grouping stands in its level

    @property
    def kinds(self) -> list[str]:
        """An id that recurs at a finer level is nothing new there."""
        first_levels = {region.id: region.level for region in reversed(self.regions)}
        return list(dict.fromkeys(_KINDS.get(first_levels[region.id], "own region") for region in self.regions))

    @property
    def kind(self) -> str:
        """Such as `district and municipality`."""
        *others, last = self.kinds
        return f"{', '.join(others)} and {last}" if others else last

    @property
    def is_below_state(self) -> bool:
        return any(part.regions[0].level not in ("country", "federalstates") for part in self.parts)

    @property
    def has_municipalities(self) -> bool:
        """Several of them: Graz and Vienna are municipalities themselves."""
        return self.kinds[-1] in ("country", "state", "district")

    @property
    def lineage(self) -> list["Place"]:
        """This place, and those around it up to the country."""
        return [self, *(self.parent.lineage if self.parent else [])]

    @property
    def description(self) -> str:
        """Such as `municipality in the district Reutte, Tirol`."""
        around = [
            f"the district {place.region.name}" if place.kind == "district" else place.region.name
            for place in self.lineage[1:-1]
        ]
        return f"{self.kind} in {', '.join(around)}" if around and self.kind != "district of Vienna" else self.kind

    @property
    def parts(self) -> tuple["Place", ...]:
        """The regions of the seven levels that make it up."""
        return self.members or (self,)

    def contains(self, other: "Place") -> bool:
        own = {part.regions[0] for part in self.parts}
        return all(any(around.regions[0] in own for around in part.lineage) for part in other.parts)

    def called(self, region: Region) -> "Place":
        return Place(self.regions, region, self.parent, self.members)


def places_of(rows: Sequence[RegionRow]) -> list[Place]:
    """The coarsest levels come first. A region is the same place as its parent if it is the only child at its level."""
    children = Counter((level, parent_id) for level, *_, parent_id in rows)
    coarsest_id: dict[str, str] = {}
    regions: dict[str, list[Region]] = {}
    parent_ids: dict[str, str] = {}
    for level, region_id, name, english_name, parent_id in rows:
        is_only_child = children[level, parent_id] == 1 and parent_id in coarsest_id
        key = coarsest_id.setdefault(region_id, coarsest_id[parent_id] if is_only_child else region_id)
        english_name = "Austria" if level == "country" else english_name
        regions.setdefault(key, []).append(Region(level, region_id, name, english_name))
        parent_ids.setdefault(key, coarsest_id[parent_id])

    places: dict[str, Place] = {}
    for key, same in regions.items():
        places[key] = Place(tuple(same), same[0], places.get(parent_ids[key]))
    return list(places.values())
