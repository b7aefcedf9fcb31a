"""Every name and code that leads to a place. Those that a database lacks come from the seeds, whatever its age."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from gepoc_places.places import Place, Region
from python_udfs.project import read_seed

# Wien-Umgebung's municipalities kept their borders when it was dissolved, so these are no boundary changes.
_CODES_UNTIL_2016 = {
    32401: 30729, 32402: 30730, 32403: 31949, 32404: 31235, 32405: 30731, 32406: 30732, 32407: 30733,
    32408: 32144, 32409: 30734, 32410: 30735, 32411: 30736, 32412: 31950, 32413: 30737, 32415: 31951,
    32416: 31952, 32417: 30738, 32418: 30739, 32419: 30740, 32421: 31953, 32423: 31954, 32424: 30741,
}  # fmt: skip


class Name(NamedTuple):
    text: str
    place: Place
    relation: str = ""  # of the place to a name that is not its own, such as `is also called Bad Schwanberg`


def own_ids(places: Sequence[Place]) -> dict[str, Place]:
    """An id that recurs at several levels stands for the coarsest."""
    return {region.id: place.called(region) for place in places for region in reversed(place.regions)}


def own_names(places: Sequence[Place]) -> Iterator[Name]:
    for names_of in (_full_names, _short_names):
        for place in places:
            # People who name a city mean the municipality, and only Vienna is thought of as a state.
            regions = sorted(place.regions, key=lambda region: place.is_below_state and "munic" not in region.level)
            yield from (Name(name, place.called(region)) for region in regions for name in names_of(region))


def other_names(by_id: Mapping[str, Place]) -> Iterator[Name]:
    """Earlier and later names, the codes that only other years' boundaries have, and Vienna's own codes."""
    for old, new in _CODES_UNTIL_2016.items():
        if str(new) in by_id:
            yield Name(str(old), by_id[str(new)], f"had the code {old} until 2016")
    for region_id, place in by_id.items():
        if city_code := city_code_of(region_id):
            yield Name(city_code, place, f"has the code {city_code} in the City of Vienna's own tables")

    municipal, districts = (read_seed(name).astype(str) for name in ("boundary_changes", "district_changes"))
    changes = [pair for seed in (municipal, districts) for pair in zip(seed.old_code, seed.new_code, strict=True)]
    names: dict[str, list[str]] = {code: [] for pair in changes for code in pair}
    for table in (read_seed("other_names").astype(str), municipal[["new_code", "new_name"]].drop_duplicates()):
        for code, name in table.itertuples(index=False):
            names.setdefault(code, []).append(name)

    for code, texts in names.items():
        if code in by_id:
            yield from (Name(text, by_id[code], f"is also called {text}") for text in texts)
            continue
        label = " ".join(["district" if len(code) == 3 else "municipality", *texts[:1], f"({code})"])
        if relatives := _reached(code, changes, by_id):
            relation = f"includes {'part of ' if len(relatives) > 1 else ''}the former {label}"
        else:
            relatives = _reached(code, [(new, old) for old, new in changes], by_id)
            relation = f"has since gone into the {label}"
        yield from (Name(text, by_id[relative], relation) for text in (code, *texts) for relative in relatives)


def city_code_of(region_id: str) -> str | None:
    """Vienna writes its registration district 9100102 as 91002."""
    return region_id[:3] + region_id[5:] if len(region_id) == 7 and region_id.startswith("9") else None


def _reached(code: str, steps: Sequence[tuple[str, str]], by_id: Mapping[str, Place]) -> list[str]:
    """The database's ids at the end of the steps from `code`. A successor may have been merged in turn."""
    if code in by_id:
        return [code]
    return sorted({found for start, end in steps if start == code for found in _reached(end, steps, by_id)})


def _full_names(region: Region) -> list[str]:
    return [region.name, *filter(None, [region.english_name])]


def _short_names(region: Region) -> list[str]:
    """`Graz` for the district Graz (Stadt); `Favoriten`, `Wien 10` and the like for Wien-Favoriten."""
    if region.level in ("districts_districts", "municipalities_districts") and region.name.startswith("Wien-"):
        number, name = int(region.id[1:3]), region.name.removeprefix("Wien-")
        numbered = [f"Wien {number}", f"{number}. Bezirk", f"Wien {number}. Bezirk"]
        return [name, *numbered, *(f"{start}, {name}" for start in (*numbered, number))]
    return [region.name.removesuffix(" (Stadt)")] if region.name.endswith(" (Stadt)") else []
