"""The members of a user's region. Those that are clear show what the others mean."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from gepoc_places.finding import Match, NoPlaceError, RegionFinder, SeveralPlacesError, listed
from gepoc_places.names import city_code_of
from gepoc_places.places import Place, Region
from gepoc_places.spelling import compact, spellings


class Company(NamedTuple):
    """What the clear members of a list have in common. A city that is a district too fits any list."""

    states: set[Region]  # in which it names municipalities or their parts
    has_districts: bool
    has_city_codes: bool


class MemberFinder:
    def __init__(self, finder: RegionFinder) -> None:
        self._find, self._towns = cache(finder.find), cache(finder.towns)

    def company_of(self, members: Iterable[str]) -> Company:
        clear: dict[str, Place] = {}
        for member in members:
            with suppress(NoPlaceError):
                clear |= {} if self._towns(member) else {member: self._find(member).place}
        small = [place for place in clear.values() if place.kinds[0] in ("municipality", "registration district")]
        return Company(
            states={_state_of(place) for place in small},
            has_districts=any(place.has_municipalities for place in clear.values()),
            has_city_codes=any(city_code_of(place.region.id) == member for member, place in clear.items()),
        )

    def find(self, member: str, region: Company, grouping: Company) -> Match:
        """Raises NoPlaceError. A region without a clear member goes by its whole grouping."""
        company = region if region.states or region.has_districts else grouping
        if company.states and not company.has_districts and self._towns(member):
            return self._town(member, company.states)
        match = self._find(member)
        if grouping.has_city_codes and member.isdecimal() and match.alternatives:
            raise SeveralPlacesError(
                f'"{member}" is ambiguous among the City of Vienna\'s own codes. Write {member[:3]} for all of '
                f"{match.place.region.name}, or {member}01 for its first registration district."
            )
        return match

    def _town(self, member: str, states: set[Region]) -> Match:
        towns = self._towns(member)
        near = [town for town in towns if _state_of(town.place) in states] or towns
        exact = [town for town in near if compact(spellings(member)[0]) in map(compact, spellings(town.text))]
        if len(best := exact or near) > 1:
            choice = f'"{member}" stands among municipalities, and may mean {len(best)}. Ask for one by its id:'
            raise SeveralPlacesError(f"{choice}\n{listed(best)}")
        remark = "The other members are municipalities, so it is not taken as a whole district or state."
        others = listed([town for town in towns if town not in best], "- ")
        return Match(best[0].place, remark, f'"{member}" may also mean:\n{others}' if others else "")


def _state_of(place: Place) -> Region:
    return place.lineage[-2].regions[0]
