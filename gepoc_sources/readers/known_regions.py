"""The regions that a build of these files will have, so that a name can be checked before it starts.

A test holds them to the mart `regions`.
"""

from gepoc_places.places import RegionRow
from gepoc_sources.readers.area_status import area_status, on_status
from gepoc_sources.readers.checks.municipalities import CODE_COLUMNS, POPULATION
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.ogd import UNDIVIDED_VIENNA
from gepoc_sources.readers.vienna import PROJECTION, REGISTER
from python_udfs.project import VIENNA, read_seed

_UNPLACED = 99  # the register's code for people without a registration district


def known_regions(collection: Collection) -> list[RegionRow]:
    """The coarsest levels first. A municipality is not repeated among the registration districts."""
    states = read_seed("federal_states")[["state_code", "name", "english_name"]].itertuples(index=False)
    district_names: dict[int, str] = dict(read_seed("districts").itertuples(index=False))
    names = _municipalities(collection, district_names)
    districts = sorted({code // 100 for code in names})
    parts = {
        code for table in (PROJECTION, REGISTER) for code in _codes(collection, table, "registration_district_code")
    }

    rows: list[RegionRow] = [("country", "AT", "Österreich", None, "AT")]
    rows += [("federalstates", f"AT-{code}", name, english, "AT") for code, name, english in states]

    def add(level: str, code: int, name: str, parent: object) -> None:
        rows.append((level, str(code), name, None, str(parent)))

    for code in (code for code in districts if code // 100 != VIENNA):
        add("districts", code, district_names[code], f"AT-{code // 100}")
    add("districts", 900, "Wien", "AT-9")
    for code in districts:
        add("districts_districts", code, district_names[code], min(code, 900))
    for code in (code for code in names if code < UNDIVIDED_VIENNA):
        add("municipalities", code, names[code], code // 100)
    add("municipalities", UNDIVIDED_VIENNA, "Wien", 900)
    for code, name in names.items():
        add("municipalities_districts", code, name, code // 100)
    for code in sorted(code for code in parts if code // 100 in names and code % 100 != _UNPLACED):
        name = f"{names[code // 100]}, Zählbezirk {code % 100:02d}"
        add("municipalities_registrationdistricts", code, name, code // 100)
    return rows


def _municipalities(collection: Collection, district_names: dict[int, str]) -> dict[int, str]:
    seen = {code for table, columns in CODE_COLUMNS.items() for at in columns for code in _codes(collection, table, at)}
    people = collection.table(POPULATION)
    inhabited = people.loc[people["persons"] > 0, "municipality_code"].unique().tolist()
    changes, borders = read_seed("boundary_changes"), collection.table("municipal_borders").dropna(subset="name")
    names = dict(zip(changes["new_code"], changes["new_name"], strict=True))
    names |= dict(zip(borders["municipality_code"], borders["name"], strict=True))
    names |= collection.code_lists.municipality_names
    return {
        code: district_names[code // 100] if code > UNDIVIDED_VIENNA else names.get(code, f"Gemeinde {code}")
        for code in sorted(on_status(inhabited, area_status(seen)))
        if code // 100 in district_names
    }


def _codes(collection: Collection, table: str, column: str) -> list[int]:
    codes: list[int] = collection.table(table)[column].unique().tolist()
    return codes
