"""The places of a site, and the ways in which each is divided into parts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gepoc_places.names import other_names, own_ids, own_names
from gepoc_places.places import Place
from gepoc_places.spelling import LINKING_WORDS, POSTAL_CODE, SHORT_FORMS, WORDS_BY_KIND, spellings

_FINEST = ("municipalities_districts", "municipalities_registrationdistricts")
# By the kind of place: what its parts are called, and their levels. The first is the usual division.
_DIVISIONS: dict[str, dict[str, tuple[str, ...]]] = {
    "country": {"states": ("federalstates",), "districts": ("districts",), "municipalities": ("municipalities",)},
    "state": {"districts": ("districts_districts",), "municipalities": _FINEST},
    "district": {"municipalities": _FINEST},
    "district of Vienna": {"municipalities": _FINEST},
}


@dataclass(eq=False)
class Area:
    """A place as the page knows it."""

    place: Place
    parent: "Area | None"
    members: list["Area"]  # of a region group
    spellings: dict[str, str] = field(default_factory=dict)  # each with the name behind it, if that is another

    @property
    def source(self) -> tuple[str, str]:
        """The level and the id under which the planning marts have it."""
        return self.place.regions[0][:2]

    @property
    def id(self) -> str:
        """In the page's address. Two groupings may use the same id."""
        return ":".join(self.source) if self.members else self.source[1]

    @property
    def name(self) -> str:
        return self.place.regions[0].name.removesuffix(" (Stadt)")

    @property
    def levels(self) -> dict[str, str]:
        return {region.level: region.id for region in self.place.regions}

    @property
    def lineage(self) -> list["Area"]:
        return [self, *(self.parent.lineage if self.parent else [])]


class Division(NamedTuple):
    whole: Area
    kind: str  # a key of the page's words, or the name of the user's grouping
    parts: list[Area]

    @property
    def is_all_municipalities(self) -> bool:
        return self.whole.parent is None and self.kind == "municipalities"


def areas_of(places: Sequence[Place], groups: Sequence[Place]) -> list[Area]:
    areas: dict[object, Area] = {}
    for place in (*places, *groups):
        parent = areas[place.parent.regions[0]] if place.parent else None
        area = areas[place.regions[0]] = Area(place, parent, [areas[member.regions[0]] for member in place.members])
        area.spellings = {spellings(region.id)[0]: "" for region in place.regions}
    for text, place, relation in (*own_names([*places, *groups]), *other_names(own_ids(places))):
        for spelling in spellings(text):
            areas[place.regions[0]].spellings.setdefault(spelling, text if relation else "")
    return list(areas.values())


def index_of(areas: Sequence[Area], pages: int) -> dict[str, Any]:
    """Areas go by their position. The first ones have a page, and the search finds them by these rules."""
    numbers: dict[Area | None, int] = {area: number for number, area in enumerate(areas)}
    return {
        "pages": pages,
        "areas": [[area.id, area.name, area.place.kinds, numbers.get(area.parent)] for area in areas],
        "spellings": [area.spellings for area in areas[:pages]],
        "shortForms": SHORT_FORMS,
        "wordsByKind": WORDS_BY_KIND,
        "linkingWords": LINKING_WORDS,
        "postalCode": POSTAL_CODE,
    }


def divisions_of(areas: Sequence[Area]) -> Iterator[Division]:
    inside: dict[Area, list[Area]] = {area: [] for area in areas}
    for area in areas:
        for whole in area.lineage[1:]:
            inside[whole].append(area)
    for whole, candidates in inside.items():
        found = {"members": whole.members}
        for kind, levels in _DIVISIONS.get(whole.place.kinds[0], {}).items():
            level = max(levels, key=lambda level: sum(level in area.levels for area in candidates))
            is_viennese = whole.id.removeprefix("AT-").startswith("9") and levels == _FINEST
            parts = [area for area in candidates if level in area.levels]
            if parts not in found.values():
                found["registration districts" if is_viennese else kind] = parts
        divisions = [Division(whole, kind, parts) for kind, parts in found.items()]
        if whole.place.kinds[0] in ("country", "state"):
            groups = [area for area in candidates if area.members]
            for grouping in dict.fromkeys(area.source[0] for area in groups):
                divisions.append(Division(whole, grouping, [area for area in groups if area.source[0] == grouping]))
        yield from (division for division in divisions if len(division.parts) > 1)
