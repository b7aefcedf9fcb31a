"""STATcube exports of moves by district, in pieces and layouts as a user might have saved them."""

from pathlib import Path

import numpy as np

from gepoc_sources.sample.world.axes import CENSUS_YEAR, FIRST_REGISTER_YEAR, Counts
from gepoc_sources.sample.world.history import World
from gepoc_sources.sample.writers.statcube_layouts import Axis, cross_table, one_value_per_row
from python_udfs.project import read_seed

YEARS = range(FIRST_REGISTER_YEAR, CENSUS_YEAR)
LAST_YEAR_OF_RETIRED_DISTRICTS = 2012
TOP_AGE = 95
DISTRICT = "Politischer Bezirk / Wiener Gemeindebezirk"
SEX = Axis("Geschlecht", ("männlich", "weiblich"))
AGE = Axis(
    "Alter in Einzeljahren",
    [*("1 Jahr" if age == 1 else f"{age} Jahre" for age in range(TOP_AGE)), f"{TOP_AGE} Jahre und älter"],
)


def write_statcube(world: World, folder: Path) -> None:
    labels, moves = _district_moves(world)
    origin, destination = Axis(f"{DISTRICT} - Herkunftsort", labels), Axis(f"{DISTRICT} - Zielort", labels)

    def tally(*key: str) -> Counts:
        sizes = {"year": len(YEARS), "sex": len(SEX.labels), "age": len(AGE.labels)}
        counts = np.zeros([sizes.get(name, len(labels)) for name in key], np.int64)
        np.add.at(counts, tuple(moves[name] for name in key), moves["persons"].astype(np.int64))
        return counts

    def years(part: slice) -> Axis:
        return Axis("Jahr", [str(year) for year in YEARS[part]])

    leavers, arrivals = (tally("year", "sex", side, "age") for side in ("origin", "destination"))
    early, late, last_two = slice(0, 11), slice(10, -2), slice(-2, None)  # the first two share a year
    files = {
        "table_2025-06-02_09-14-55": cross_table([years(early), SEX, origin, AGE], leavers[early]),
        "table_2025-06-02_09-21-07": cross_table([years(late), SEX, origin, AGE], leavers[late]),
        "Bezirke": one_value_per_row(
            [years(last_two), origin, destination], tally("year", "origin", "destination")[last_two]
        ),
    }
    for name, part in (("neu", slice(0, 12)), ("neu (1)", slice(12, None))):
        axes = [years(last_two), SEX, Axis(origin.name, labels[part]), AGE]
        files[name] = one_value_per_row(axes, leavers[last_two, :, part])
    for sex, label in enumerate(SEX.labels):
        axes = [years(slice(None)), destination, AGE]
        files[f"export {sex + 1}"] = cross_table(axes, arrivals[:, sex], {SEX.name: label})
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / f"{name}.csv").write_bytes(content)


def _district_moves(world: World) -> tuple[list[str], dict[str, Counts]]:
    """The districts' labels, and the move records as positions along the axes."""
    changes = read_seed("district_changes")
    current = world.units["district"].to_numpy()
    former = current.copy()
    for successor, parts in changes[changes["share"] == 1].groupby("new_code")["old_code"]:
        former[current == successor] = np.resize(parts, (current == successor).sum())
    codes = sorted({*current, *changes.loc[changes["new_code"].isin(current), "old_code"]})
    names = read_seed("districts").set_index("district_code")["name"]
    labels = [f"{names[code]} <{code}>" if code in names else f"Alt-Musterbezirk ^<{code}>" for code in codes]

    records = world.internal_moves[world.internal_moves["year"].isin(YEARS)]
    moves = {name: records[name].to_numpy() for name in records.columns}
    for side in ("origin", "destination"):
        districts = np.where(moves["year"] <= LAST_YEAR_OF_RETIRED_DISTRICTS, former[moves[side]], current[moves[side]])
        moves[side] = np.searchsorted(codes, districts)
    return labels, moves | {"year": moves["year"] - YEARS.start, "age": np.minimum(moves["age"], TOP_AGE)}
