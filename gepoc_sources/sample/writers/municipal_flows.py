"""OGDEXT_BINNENWAND_1: moves between and within municipalities, zipped and without a header."""

import zipfile
from pathlib import Path

import pandas as pd

from gepoc_sources.sample.world.axes import CENSUS_YEAR, FIRST_REGISTER_YEAR, Counts
from gepoc_sources.sample.world.history import World
from gepoc_sources.sample.writers import ogd

DATASET = "OGDEXT_BINNENWAND_1"


def write_municipal_flows(world: World, folder: Path) -> None:
    codes, moves = world.units["municipality"].to_numpy(), world.internal_moves
    text = "".join(_lines(moves[moves["year"] == year], codes) for year in range(FIRST_REGISTER_YEAR, CENSUS_YEAR))
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(folder / f"{DATASET}.zip", "w") as archive:
        archive.writestr(zipfile.ZipInfo(f"{DATASET}.csv"), text, zipfile.ZIP_DEFLATED, compresslevel=1)


def _lines(moves: pd.DataFrame, codes: Counts) -> str:
    moves = moves.assign(origin=codes[moves["origin"]], destination=codes[moves["destination"]])
    totals = moves.groupby(["year", "origin", "destination", "is_foreign", "sex"])["persons"].sum()
    return "".join(
        f"A10-{year};GRGEMAKT-{origin};GRGEMAKT-{destination};STAAT_DICHOTOM-{is_foreign + 1};"
        f"{ogd.SEX_CODES[sex]};{persons}\n"
        for year, origin, destination, is_foreign, sex, persons in totals.reset_index().to_numpy().tolist()
    )
