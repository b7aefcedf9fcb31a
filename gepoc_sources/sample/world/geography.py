"""The units of the world: municipalities, and registration districts in Vienna."""

from collections.abc import Iterator
from itertools import count, islice

import numpy as np
import pandas as pd

from gepoc_sources.sample.sizes import SampleSize
from gepoc_sources.sample.world.plane import STATE_BOXES, Box, tile
from python_udfs.project import read_seed

VIENNA = 9
UNDIVIDED_VIENNA = 90001
NEARLY_EMPTY_UNIT = 9020110
NEARLY_EMPTY_PEOPLE = 2
MOST_UNITS_PER_DISTRICT = 80  # codes have two digits, and some are retired
TINY_PEOPLE = (40, 150)
LARGE_CITIES = (201, 401, 501, 601, 701)
STATE_SHARES = {1: 0.04, 2: 0.07, 3: 0.19, 4: 0.16, 5: 0.06, 6: 0.15, 7: 0.08, 8: 0.05, 9: 0.20}
SUBURBAN_DISTRICTS = (103, 204, 306, 307, 312, 317, 321, 410, 416, 503, 606, 703)


def build_units(size: SampleSize, rng: np.random.Generator) -> pd.DataFrame:
    """One row per unit on the newest area status, in the order of the world's unit axis.

    Columns: unit, municipality, district, state, kind (city, suburb or rural), the unit's box
    (west, south, east, north) and base_people, its expected size in the first year.
    """
    changes = read_seed("boundary_changes")
    units = pd.DataFrame(_lay_out(_unit_counts(size, rng), changes))
    units["base_people"] = _base_people(units, size, changes, rng)
    return units


def _unit_counts(size: SampleSize, rng: np.random.Generator) -> dict[int, int]:
    """By district, before the units that a boundary change created."""
    names = read_seed("districts").set_index("district_code")["name"]
    districts = sorted(size.districts or names.index)
    viennese = [district for district in districts if district // 100 == VIENNA]
    rural = [district for district in districts if district not in viennese and not names[district].endswith("(Stadt)")]
    counts = dict.fromkeys(districts, 1)
    spread = size.unevenness.units_per_district
    for group, mean, least in (
        (rural, size.municipalities_per_rural_district, 2),
        (viennese, size.registration_districts_per_district, 1),
    ):
        weights = rng.lognormal(0, spread, len(group)) if spread else np.ones(len(group))
        # Rounding the running sum keeps the total.
        running = np.rint(weights.cumsum() / weights.mean() * (mean - least))
        more = np.diff(running, prepend=0).astype(int)
        counts.update(zip(group, np.minimum(least + more, MOST_UNITS_PER_DISTRICT).tolist(), strict=True))
    return counts


def _lay_out(counts: dict[int, int], changes: pd.DataFrame) -> Iterator[dict[str, object]]:
    names = read_seed("districts").set_index("district_code")["name"]
    for state, state_box in STATE_BOXES.items():
        districts = [district for district in counts if district // 100 == state]
        for district, district_box in zip(districts, tile(state_box, len(districts)), strict=True):
            if state == VIENNA:
                kind, codes = "city", _registration_districts(district, counts[district])
            elif names[district].endswith("(Stadt)"):
                kind, codes = "city", [district * 100 + 1]
            else:
                kind = "suburb" if district in SUBURBAN_DISTRICTS else "rural"
                codes = _municipalities(district, counts[district], changes)
            for code, box in zip(codes, tile(district_box, len(codes)), strict=True):
                yield _unit_row(code, district, kind, box)


def _unit_row(code: int, district: int, kind: str, box: Box) -> dict[str, object]:
    state = district // 100
    municipality = code // 100 if state == VIENNA else code
    place = {"unit": code, "municipality": municipality, "district": district, "state": state}
    return {**place, "kind": kind, **box._asdict()}


def _registration_districts(district: int, number: int) -> list[int]:
    municipality = district * 100 + 1
    codes = {municipality * 100 + 1 + n for n in range(number)}
    if municipality == NEARLY_EMPTY_UNIT // 100:
        codes.add(NEARLY_EMPTY_UNIT)
    return sorted(codes)


def _municipalities(district: int, number: int, changes: pd.DataFrame) -> list[int]:
    """So many municipalities, and those that a boundary change created."""
    taken = {*changes["old_code"], *changes["new_code"]}
    free = (code for code in count(district * 100 + 1) if code not in taken)
    successors = {code for code in changes["new_code"] if code // 100 == district}
    return sorted([*islice(free, number), *successors])


def _base_people(units: pd.DataFrame, size: SampleSize, changes: pd.DataFrame, rng: np.random.Generator) -> pd.Series:
    is_city = units["kind"] == "city"
    uneven = size.unevenness
    spread = np.where(is_city, uneven.city_people, uneven.municipal_people)
    city_weight = np.where(units["district"].isin(LARGE_CITIES), uneven.large_city_weight, uneven.city_weight)
    drawn = pd.Series(rng.lognormal(0, spread) * np.where(is_city, city_weight, 1))
    # Successors are as large as their parts, so that a split one comes apart in its declared shares.
    successor_weight = units["unit"].map(changes.groupby("new_code")["share"].sum() / 2)
    weight = successor_weight.fillna(drawn)
    state_people = units["state"].map(STATE_SHARES) * size.people_in_first_year
    people = state_people * weight / weight.groupby(units["state"]).transform("sum")

    ordinary = units[~is_city & successor_weight.isna()]
    one_per_district = ordinary.drop_duplicates("district", keep="last").index
    tiny = rng.choice(one_per_district, size.tiny_municipalities, replace=False)
    people[tiny] = rng.uniform(*TINY_PEOPLE, len(tiny))
    people[units["unit"] == NEARLY_EMPTY_UNIT] = NEARLY_EMPTY_PEOPLE
    return people
