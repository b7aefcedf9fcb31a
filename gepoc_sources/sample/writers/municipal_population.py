"""OGD_bevstandjbab2002_BevStand_<year>: population by municipality, sex and age."""

from pathlib import Path

import numpy as np

from gepoc_sources.sample.randomness import random_stream
from gepoc_sources.sample.world.area_status import by_municipality
from gepoc_sources.sample.world.axes import CENSUS_YEAR, FIRST_REGISTER_YEAR, FIRST_YEAR
from gepoc_sources.sample.world.history import World
from gepoc_sources.sample.writers import ogd

YEAR_WITH_BYTE_ORDER_MARK = 2011
LAST_YEAR_ON_OLDEST_STATUS = 2005


def area_status_of(year: int) -> int:
    """A folder that was filled over several years holds files of several area statuses."""
    return 2019 if year <= LAST_YEAR_ON_OLDEST_STATUS else max(year, 2021)


def write_municipal_population(world: World, folder: Path) -> None:
    rng = random_stream(world.seed, "municipal population")
    municipality_column = ogd.municipality_column(world.units)
    for year in range(FIRST_REGISTER_YEAR, CENSUS_YEAR + 1):
        codes, people = by_municipality(world.units, world.population[year - FIRST_YEAR], area_status_of(year), rng)
        people = people.swapaxes(0, 1)
        cells = np.column_stack([*np.nonzero(people), people[people > 0]]).tolist()
        lines = (
            f"A10-{year};{ogd.SEX_CODES[sex]};GRGEMAKT-{codes[place]};{ogd.AGE_CODES[age]};{persons}"
            for sex, place, age, persons in cells
        )
        dataset = f"OGD_bevstandjbab2002_BevStand_{year}"
        columns = (
            ogd.year_column([year]),
            ogd.SEX_COLUMN,
            municipality_column,
            ogd.AGE_COLUMN,
            ogd.Column("F-ISIS-1", "Anzahl"),
        )
        encoding = "utf-8-sig" if year == YEAR_WITH_BYTE_ORDER_MARK else "utf-8"
        ogd.write_data(folder, dataset, columns, lines, encoding)
        if year == CENSUS_YEAR:
            ogd.write_metadata(folder, dataset, columns)
