"""How an earlier database's figures did against the counts that a later one has, and how the future has moved."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from gepoc_warehouse.report.frames import records
from gepoc_warehouse.report.labels import first_age
from gepoc_warehouse.report.queries import MUNICIPALITIES, Marts
from python_udfs.years import describe_years

_KEY = ["year", "region_id", "age_group"]
_SIZES = {"Under 1,000 people": 0, "1,000 to 4,999": 1000, "5,000 or more": 5000}
_LARGER = {"Districts": "districts_districts", "States": "federalstates"}
_MOVERS_SHOWN = 5


@dataclass(frozen=True)
class Score:
    earlier: Marts
    later: Marts
    years: str  # that have new counts
    by_size: list[Any]
    by_age: list[Any]
    revised: int  # municipal totals that both count, but differently
    future_year: int
    future: list[Any]


def score(marts: Marts, other: Marts) -> Score:
    """The database with more counts is the later one, in whichever order they were named."""
    known = {build: _counted(build) for build in (marts, other)}
    later, earlier = (other, marts) if len(known[other]) > len(known[marts]) else (marts, other)
    years = sorted({year for year, _ in known[later] - known[earlier]})
    places = _newly_counted(earlier, later, MUNICIPALITIES, years)
    by_size = []
    if not places.empty:
        totals = places["size"].to_numpy()
        sizes = np.array(list(_SIZES))[np.digitize(totals, list(_SIZES.values())) - 1]
        by_size = [_scored(label, places[sizes == label]) for label in _SIZES]
        by_size += [_scored(label, _newly_counted(earlier, later, level, years)) for label, level in _LARGER.items()]
    ages = sorted(set(places["age_group"]), key=lambda name: (first_age(name), name)) if not places.empty else []
    by_age = [_scored("Total" if name == "all" else name, places[places["age_group"] == name]) for name in ages]

    both = sorted({year for year, group in known[later] & known[earlier] if group == "all"})
    counts = _side_by_side(earlier, later, MUNICIPALITIES, both, "all")
    revised = 0 if counts.empty else int((counts["persons_then"] != counts["persons"]).sum())
    last = min(build.reader.chosen.last_year for build in (earlier, later))
    future = _moved(earlier, later, last) if last > later.census_year else []
    return Score(earlier, later, describe_years(years), list(filter(None, by_size)), by_age, revised, last, future)


def _counted(build: Marts) -> set[tuple[int, str]]:
    """The years and age groups that are counted in the municipalities."""
    return set(records(build.counted_age_groups()))


def _side_by_side(earlier: Marts, later: Marts, level: str, years: list[int], group: str | None = None) -> pd.DataFrame:
    then, now = (build.age_groups(level, years, group) for build in (earlier, later))
    return pd.DataFrame() if then.empty or now.empty else then.merge(now, on=_KEY, suffixes=("_then", ""))


def _newly_counted(earlier: Marts, later: Marts, level: str, years: list[int]) -> pd.DataFrame:
    rows = _side_by_side(earlier, later, level, years)
    if rows.empty:
        return rows
    rows["size"] = rows.groupby(["year", "region_id"])["persons"].transform("max")
    return rows.query("basis == 'counted' and basis_then != 'counted' and persons > 0")


def _scored(label: str, rows: pd.DataFrame) -> dict[str, Any]:
    if rows.empty:
        return {}
    ranged = rows.dropna(subset="low_then")
    return {
        "label": label,
        "figures": len(rows),
        "error": (rows["persons_then"] / rows["persons"] - 1).abs().mean(),
        "bias": rows["persons_then"].sum() / rows["persons"].sum() - 1,
        "inside": ranged["persons"].between(ranged["low_then"], ranged["high_then"]).mean(),
    }


def _moved(earlier: Marts, later: Marts, year: int) -> list[Any]:
    """Austria, the states, and the municipalities that moved by the most people."""
    levels = [
        _side_by_side(earlier, later, level, [year], "all") for level in ("country", "federalstates", MUNICIPALITIES)
    ]
    if any(rows.empty for rows in levels):
        return []
    *larger, places = levels
    most = places.loc[(places["persons"] - places["persons_then"]).abs().nlargest(_MOVERS_SHOWN).index]
    return records(pd.concat([*larger, most])[["region_id", "persons_then", "persons"]].query("persons_then > 0"))
