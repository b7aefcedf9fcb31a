"""Find a region or a group of regions. A group never takes a name away from a region."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from difflib import get_close_matches

from gepoc_places.finding import Match, NoPlaceError, RegionFinder, SeveralPlacesError, listed
from gepoc_places.names import Name
from gepoc_places.places import Place
from gepoc_places.spelling import spellings
from gepoc_warehouse.errors import UsageError

NO_GROUPS = "An earlier release built this database. `gepoc build` adds NUTS 3 and your own regions."


class PlaceFinder:
    def __init__(self, places: Sequence[Place], groups: Sequence[Place] | None = ()) -> None:
        """`groups` is None for a database that cannot hold any."""
        self._regions, self._lacks_groups = RegionFinder(places), groups is None
        self._by_id = {group.region.id.casefold(): group for group in groups or ()}
        self._by_spelling: dict[str, list[Place]] = {}
        for group in groups or ():
            grouping, _, name, _ = group.region
            for spelling in {*spellings(name), *spellings(f"{grouping} {name}")}:
                self._by_spelling.setdefault(spelling, []).append(group)

    def find(self, asked: str) -> Match:
        """Raises UsageError, with the candidates, unless one place fits best."""
        if group := self._by_id.get(asked.strip().casefold()):
            return Match(group, "", "")
        typed = re.sub("^nuts 3 ", "nuts3 ", spellings(asked)[0])
        groups = self._by_spelling.get(typed, [])
        if groups and not self._regions.knows(asked):
            if len(groups) > 1:
                raise UsageError(f'"{asked}" may mean {len(groups)} places. Ask for one by its id:\n{_listed(groups)}')
            return Match(groups[0], "", "")
        try:
            match = self._regions.find(asked)
        except NoPlaceError as error:
            may_be_a_group = self._lacks_groups and not isinstance(error, SeveralPlacesError)
            hint = NO_GROUPS if may_be_a_group else self._nearest_groups(typed)
            raise UsageError(f"{error}\n{hint}".rstrip()) from None
        # Vienna is a NUTS 3 region too, which is nothing new.
        if others := [group for group in groups if not (group.contains(match.place) and match.place.contains(group))]:
            start = match.alternatives or f'"{asked}" may also mean:'
            return replace(match, alternatives=f"{start}\n{_listed(others, '- ')}")
        return match

    def _nearest_groups(self, typed: str) -> str:
        close = get_close_matches(typed, self._by_spelling, n=3, cutoff=0.8)
        groups = dict.fromkeys(group for spelling in close for group in self._by_spelling[spelling])
        return f"Among the groups of regions:\n{_listed(groups, '- ')}" if groups else ""


def _listed(groups: Iterable[Place], indent: str = "  ") -> str:
    return listed([Name(group.region.name, group) for group in groups], indent)
