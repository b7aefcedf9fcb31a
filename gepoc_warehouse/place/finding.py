"""Find a place by its id, or by its name as people type it."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import get_close_matches

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.place.places import Place, Region

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_SHORT_FORMS = {"st": "sankt", "a d": "an der"}
_LISTED = 25


def find_place(asked: str, places: Sequence[Place]) -> Place:
    """A whole name wins over the first words of one: `Graz` is not Graz-Umgebung, but `Hainburg` is enough."""
    for place in places:
        for region in place.regions:
            if region.id.casefold() == asked.strip().casefold():
                return place.called(region)

    spellings: dict[str, list[Place]] = {}
    for names_of in (_names, _short_names):
        for place in places:
            # People who name a city mean the municipality, and only Vienna is thought of as a state.
            for region in sorted(
                place.regions, key=lambda region: place.is_below_state and "munic" not in region.level
            ):
                for spelling in (spelling for name in names_of(region) for spelling in _spellings(name)):
                    spellings.setdefault(spelling, []).append(place.called(region))

    def spelt(*names: str) -> list[Place]:
        found: dict[Region, Place] = {}
        for place in (place for name in names for place in spellings.get(name, [])):
            found.setdefault(place.regions[0], place)
        return list(found.values())

    typed = _spellings(asked)[0]
    found = spelt(typed) or spelt(*(name for name in spellings if name.startswith(f"{typed} ")))
    if len(found) == 1:
        return found[0]
    if found:
        raise UsageError(f'"{asked}" may mean {len(found)} places. Ask for one by its id:\n{_listed(found)}')
    nearest = spelt(*get_close_matches(typed, spellings, n=3, cutoff=0.7))
    hint = f"Did you mean:\n{_listed(nearest)}" if nearest else "The mart `regions` lists all names and ids."
    raise UsageError(f'There is no place "{asked}". {hint}')


def _names(region: Region) -> list[str]:
    return [region.name, *filter(None, [region.english_name])]


def _short_names(region: Region) -> list[str]:
    """`Graz` for the district Graz (Stadt); `Favoriten`, `Wien 10` and `10. Bezirk` for Wien-Favoriten."""
    if region.level in ("districts_districts", "municipalities_districts") and region.name.startswith("Wien-"):
        number = int(region.id[1:3])
        return [region.name.removeprefix("Wien-"), f"Wien {number}", f"{number}. Bezirk", f"Wien {number}. Bezirk"]
    return [region.name.removesuffix(" (Stadt)")] if region.name.endswith(" (Stadt)") else []


def _spellings(name: str) -> list[str]:
    """In lower case and without punctuation: with `oe` for `ö`, and with a bare `o`."""
    lower = unicodedata.normalize("NFC", name).casefold()
    spellings = []
    for text in dict.fromkeys([lower.translate(_UMLAUTS), lower]):
        unaccented = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
        words = " " + re.sub(r"[\W_]+", " ", unaccented) + " "
        for short, long in _SHORT_FORMS.items():
            words = words.replace(f" {short} ", f" {long} ")
        spellings.append(words.strip())
    return spellings


def _listed(places: Sequence[Place]) -> str:
    lines = [f"  {place.region.id:<7}  {place.region.name}, {place.description}" for place in places[:_LISTED]]
    return "\n".join(lines + ([f"  and {len(places) - _LISTED} more"] if len(places) > _LISTED else []))
