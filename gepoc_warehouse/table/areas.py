"""The areas of a table: each place by itself, or all of them as one."""

from collections.abc import Sequence
from typing import NamedTuple

from gepoc_places.places import Place
from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.reading.finding import NO_GROUPS
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.table.request import Request
from python_udfs.names import suggestion

_NAMED_IN_A_SUM = 5


class Area(NamedTuple):
    id: str
    name: str
    places: Sequence[Place]  # as they were asked for

    @property
    def parts(self) -> list[Place]:
        """Regions of the seven levels, none of which lies in another."""
        parts = {part.regions[0]: part for place in self.places for part in place.parts}
        return [part for part in parts.values() if not any(each.regions[0] in parts for each in part.lineage[1:])]


def find_areas(reader: Reader, request: Request) -> tuple[list[Area], list[str]]:
    """Also returns what a reader should know about how the names were taken."""
    remarks = []

    def find(asked: str) -> Place:
        match = reader.finder.find(asked)
        remarks.extend([f'"{asked}" is {match.place.region.name}. {match.remark}'] if match.remark else [])
        remarks.extend([match.alternatives] if match.alternatives else [])
        return match.place

    places = list(map(find, request.places))
    if request.level:
        places += _parts(find(request.within or "AT"), request.level, reader)
    places = list({place.region.id: place for place in places}.values())
    if not request.is_sum or len(places) == 1:
        return [Area(place.region.id, place.region.name, [place]) for place in places], remarks
    named, rest = places[:_NAMED_IN_A_SUM], [f"… ({len(places)})"] if len(places) > _NAMED_IN_A_SUM else []
    area_id = "+".join([*(place.region.id for place in named), *rest])
    return [Area(area_id, " + ".join([*(place.region.name for place in named), *rest]), places)], remarks


def _parts(whole: Place, level: str, reader: Reader) -> list[Place]:
    by_level: dict[str, list[Place]] = {}
    for place in (*reader.places, *reader.groups):
        for region in place.regions:
            by_level.setdefault(region.level.casefold(), []).append(place.called(region))
    if level.casefold() not in by_level:
        advice = "" if reader.is_current else f" {NO_GROUPS}"
        raise UsageError(f'There is no level "{level}".{suggestion(level, by_level)}{advice}')
    if not (parts := list(filter(whole.contains, by_level[level.casefold()]))):
        raise UsageError(f"No region of the level {level} lies wholly within {whole.region.name}.")
    return sorted(parts, key=lambda place: place.region.id)
