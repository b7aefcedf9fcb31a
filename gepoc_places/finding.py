"""Find a place by its id, or by its name as people type it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import NamedTuple

from gepoc_places.names import Name, other_names, own_ids, own_names
from gepoc_places.places import Place, Region
from gepoc_places.spelling import POSTAL_CODE, compact, kinds_named_in, spellings, without_location

_LISTED = 25
_MUNICIPAL = ("municipalities", "municipalities_districts")
_LEVELS_BY_KIND = {
    "state": ("federalstates",),
    "district": ("districts", "districts_districts"),
    "town": _MUNICIPAL,
    "municipality": _MUNICIPAL,
}


class NoPlaceError(ValueError):
    """No place fits, or several do."""


class SeveralPlacesError(NoPlaceError):
    """The name needs an id or a kind to tell its places apart."""


@dataclass(frozen=True)
class Match:
    place: Place
    remark: str  # how the place came to be chosen, if it was not by a name of its own
    alternatives: str  # lists the other places that may have been meant; empty if there are none


class _Reading(NamedTuple):
    """One way to understand what was typed."""

    words: str
    kind: str | None = None
    state: Place | None = None
    is_cut_short: bool = False  # the last word, as in `Bruck/L.`

    def among(self, names: Iterable[Name]) -> list[Name]:
        inside = (name for name in names if self.state is None or self.state.contains(name.place))
        return _distinct(_of_kind(inside, self.kind))


class RegionFinder:
    def __init__(self, places: Sequence[Place]) -> None:
        self._by_id = own_ids(places)
        self._by_spelling: dict[str, list[Name]] = {}
        for name in (*own_names(places), *other_names(self._by_id)):
            for spelling in spellings(name.text):
                self._by_spelling.setdefault(spelling, []).append(name)
        self._compact = {spelling: compact(spelling) for spelling in self._by_spelling}
        states = own_names([place for place in places if "state" in place.kinds])
        self._states = {spelling: state.place for state in states for spelling in spellings(state.text)}

    def find(self, asked: str) -> Match:
        """Raises NoPlaceError, with the candidates, unless one place fits best."""
        if place := self._by_id.get(asked.strip().upper()):
            return Match(place, "", self._other_meaning_of_id(asked.strip()))
        typed = spellings(asked)[0]
        if re.search(POSTAL_CODE, typed):
            raise NoPlaceError(
                f'"{asked}" seems to give a postal code, and gepoc does not know postal codes. '
                "Give only the name, or the municipality's code of five digits."
            )
        reading, found = self._understood(asked)
        if not found:
            nearest = self._nearest(typed)
            hint = f"Did you mean:\n{listed(nearest)}" if nearest else "The mart `regions` lists all names and ids."
            raise NoPlaceError(f'There is no place "{asked}". {hint}')

        others = _apart_from(found, self._alike(reading))
        # Bullets set them apart from the better candidates of a refusal.
        alternatives = f'"{asked}" may also mean:\n{listed(others, "- ")}' if others else ""
        if len(found) > 1:
            choice = f'"{asked}" may mean {len(found)} places. Ask for one by its id:\n{listed(found)}'
            raise SeveralPlacesError(f"{choice}\n{alternatives}".rstrip())
        [(_, place, relation)] = found
        return Match(place, f"This place {relation}." if relation else "", alternatives)

    def knows(self, asked: str) -> bool:
        """Whether these very words are a region's id or its present name."""
        names = self._by_spelling.get(spellings(asked)[0], [])
        return asked.strip().upper() in self._by_id or any(not name.relation for name in names)

    def towns(self, asked: str) -> list[Name]:
        """The municipalities that the bare name of a district or a state may stand for as well."""
        reading, found = self._understood(asked)
        if reading.kind or all(name.relation or not name.place.has_municipalities for name in found):
            return []
        names = found + self._spelt(lambda spelling: spelling.startswith(f"{reading.words} "))
        return reading.among(name for name in names if not name.relation and name.place.kinds[-1] == "municipality")

    def _other_meaning_of_id(self, region_id: str) -> str:
        """Our 91001 is all of Favoriten, and the city's is the first of its registration districts."""
        if not (others := [name for name in self._by_spelling.get(region_id, []) if name.relation]):
            return ""
        whole = f'"{region_id}" is ambiguous, and is taken as the whole district. Write {region_id[:3]} for that'
        return f"{whole}, or the id of seven digits for:\n{listed(others, '- ')}"

    def _understood(self, asked: str) -> tuple[_Reading, list[Name]]:
        """The first reading that leads anywhere."""
        for reading in self._readings(asked):
            if found := self._best(reading):
                break
        return reading, found

    def _readings(self, asked: str) -> Iterator[_Reading]:
        """The words as they are, and then without those that name a kind of place or, at their end, a state."""
        typed = spellings(asked)[0]
        wholes = [_Reading(typed, is_cut_short=asked.rstrip().endswith("."))]
        for name, state in self._states.items():
            if match := re.fullmatch(f"(.+?)( in| in der| im)? {name}", typed):
                wholes.append(_Reading(match[1], state=state))
        for whole in wholes:
            yield whole
            yield from (whole._replace(words=words, kind=kind) for kind, words in kinds_named_in(whole.words))

    def _best(self, reading: _Reading) -> list[Name]:
        """A whole name wins over the first words of one: `Graz` is not Graz-Umgebung, but `Hainburg` is enough.

        Both win over the names and codes of other years, and all of these over a name that is written more briefly.
        """
        for choices in self._choices(reading):
            own = [[name for name in names if not name.relation] for names in choices]
            for names in (*own, *choices):
                if found := reading.among(names):
                    cities = [name for name in found if reading.kind == "town" and "district" in name.place.kinds]
                    return cities or found
        return []

    def _choices(self, reading: _Reading) -> Iterator[list[list[Name]]]:
        words, brief = reading.words, compact(reading.words)
        whole = self._by_spelling.get(words, [])
        if words.isdecimal():  # only `Bezirk 6` is Mariahilf: a bare 6 may as well be Styria
            yield [whole + self._numbered(words) if reading.kind else whole]
            return
        yield [whole, self._spelt(lambda spelling: spelling.startswith(f"{words} "))]
        if brief.isalpha():
            yield [self._spelt(lambda spelling: self._compact[spelling] == brief)]
            if reading.is_cut_short and " " in words:
                first = f"{words.split()[0]} "
                yield [self._spelt(lambda each: each.startswith(first) and self._compact[each].startswith(brief))]

    def _alike(self, reading: _Reading) -> list[Name]:
        """The places whose name is these words, begins with them or holds them, as Bad Zell holds `Zell`."""
        words = reading.words
        if words.isdecimal():
            return []
        beginning = self._spelt(lambda spelling: spelling.startswith(f"{words} "))
        holding = self._spelt(lambda spelling: f" {words} " in f" {without_location(spelling)} ")
        longer = [name for name in beginning + holding if not name.relation]
        return reading.among(self._by_spelling.get(words, []) + longer)

    def _nearest(self, typed: str) -> list[Name]:
        if typed.isdecimal():
            return _distinct(self._numbered(typed))
        kind, words = next(iter(kinds_named_in(typed)), (None, typed))
        close = get_close_matches(words, self._by_spelling, n=3, cutoff=0.7)
        names = self._alike(_Reading(words)) + [name for spelling in close for name in self._by_spelling[spelling]]
        return _distinct(_of_kind(names, kind) or names)

    def _numbered(self, number: str) -> list[Name]:
        """The state, the district of Vienna, or the place with this id."""
        places = [self._by_id[each] for each in (f"AT-{number}", number) if each in self._by_id]
        return [Name(number, place) for place in places] + self._by_spelling.get(f"wien {number}", [])

    def _spelt(self, fits: Callable[[str], bool]) -> list[Name]:
        return [name for spelling, names in self._by_spelling.items() if fits(spelling) for name in names]


def _of_kind(names: Iterable[Name], kind: str | None) -> list[Name]:
    """Each place then goes by its id at that level."""
    if kind is None:
        return list(names)
    return [
        name._replace(place=name.place.called(region))
        for name in names
        for region in name.place.regions
        if region.level in _LEVELS_BY_KIND[kind]
    ]


def _distinct(names: Iterable[Name]) -> list[Name]:
    first: dict[Region, Name] = {}
    for name in names:
        first.setdefault(name.place.regions[0], name)
    return list(first.values())


def _apart_from(found: Sequence[Name], alike: Iterable[Name]) -> list[Name]:
    """Vienna's parts all bear the name of what contains them, and that makes them no alternative to it."""
    taken = {name.place.regions[0] for name in found}

    def is_taken(place: Place) -> bool:
        is_viennese = place.regions[0].id.startswith("9")
        return any(each.regions[0] in taken for each in (place.lineage if is_viennese else [place]))

    return [name for name in alike if not is_taken(name.place)]


def listed(names: Sequence[Name], indent: str = "  ") -> str:
    lines = [
        f"{place.region.id:<7}  {place.region.name}, {place.description}{f'; it {relation}' if relation else ''}"
        for _, place, relation in names[:_LISTED]
    ]
    lines += [f"and {len(names) - _LISTED} more"] if len(names) > _LISTED else []
    return "\n".join(indent + line for line in lines)
