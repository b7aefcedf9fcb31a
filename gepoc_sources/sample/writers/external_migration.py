"""OGD_bevwan020_AUSSENWAND_100, _201 and _202: migration to and from other countries."""

from pathlib import Path

import numpy as np

from gepoc_sources.sample.randomness import random_stream
from gepoc_sources.sample.world.area_status import by_municipality
from gepoc_sources.sample.world.axes import CENSUS_YEAR, FIRST_REGISTER_YEAR
from gepoc_sources.sample.world.history import World
from gepoc_sources.sample.writers import ogd

DATASET = "OGD_bevwan020_AUSSENWAND"
CITIZENSHIPS = ("Österreich", "EU-Staaten ohne Österreich", "Drittstaaten")
MEASURES = (
    ogd.Column("F-ZUZUEGE", "Zuzüge aus dem Ausland"),
    ogd.Column("F-WEGZUEGE", "Wegzüge ins Ausland"),
)


def write_external_migration(world: World, folder: Path) -> None:
    _write_national(world, folder, f"{DATASET}_100", range(FIRST_REGISTER_YEAR, CENSUS_YEAR))
    _write_municipal(world, folder, f"{DATASET}_201", range(FIRST_REGISTER_YEAR, 2015), status_year=2021)
    _write_municipal(world, folder, f"{DATASET}_202", range(2015, CENSUS_YEAR), status_year=CENSUS_YEAR)


def _citizenship_column(prefix: str) -> ogd.Column:
    return ogd.numbered_column(prefix, "Staatsangehörigkeit", CITIZENSHIPS)


def _write_national(world: World, folder: Path, dataset: str, years: range) -> None:
    moves = world.external_moves[world.external_moves["year"].isin(years)]
    totals = moves.groupby(["year", "age", "citizenship", "sex"])[["immigrants", "emigrants"]].sum()
    lines = (
        f"A10-{year};{ogd.AGE_CODES[age]};STAATENP-{citizenship + 1};{ogd.SEX_CODES[sex]};{came};{left}"
        for year, age, citizenship, sex, came, left in totals.reset_index().to_numpy().tolist()
    )
    columns = (
        ogd.year_column(years),
        ogd.AGE_COLUMN,
        _citizenship_column("STAATENP"),
        ogd.SEX_COLUMN,
        *MEASURES,
    )
    ogd.write_data(folder, dataset, columns, lines)
    ogd.write_metadata(folder, dataset, columns)


def _write_municipal(world: World, folder: Path, dataset: str, years: range, status_year: int) -> None:
    moves = world.external_moves[world.external_moves["year"].isin(years)]
    shape = (len(world.units), len(years), len(ogd.AGE_GROUP_CODES), len(CITIZENSHIPS), len(MEASURES))
    by_unit = np.zeros(shape, np.int64)
    keys = (moves["unit"], moves["year"] - years.start, moves["age"] // 5, moves["citizenship"])
    np.add.at(by_unit, keys, moves[["immigrants", "emigrants"]].to_numpy())
    codes, counts = by_municipality(world.units, by_unit, status_year, random_stream(world.seed, dataset))

    counts = np.moveaxis(counts, 0, -2)
    filled = np.nonzero(counts.sum(axis=-1))
    lines = (
        f"A10-{years[year]};{ogd.AGE_GROUP_CODES[group]};STAATEN_EU-{citizenship + 1};"
        f"GRGEMAKT-{codes[place]};{came};{left}"
        for year, group, citizenship, place, came, left in np.column_stack([*filled, counts[filled]]).tolist()
    )
    columns = (
        ogd.year_column(years),
        ogd.AGE_GROUP_COLUMN,
        _citizenship_column("STAATEN_EU"),
        ogd.municipality_column(world.units),
        *MEASURES,
    )
    ogd.write_data(folder, dataset, columns, lines)
    ogd.write_metadata(folder, dataset, columns)
