"""The City of Vienna's register: its registration districts by sex, three age groups and citizenship."""

from pathlib import Path

import numpy as np

from gepoc_sources.sample.randomness import random_stream
from gepoc_sources.sample.world.axes import FIRST_YEAR, sum_age_groups
from gepoc_sources.sample.world.geography import VIENNA
from gepoc_sources.sample.world.history import World

YEARS = range(2008, 2023)
FIRST_AGES = (0, 15, 65)
FOREIGN_SHARES = (0.28, 0.32, 0.10)
TITLE = "SYNTHETIC Bevoelkerung nach Geschlecht, Altersgruppen und Staatsangehoerigkeit" + ";" * 8
HEADER = "NUTS;DISTRICT_CODE;SUB_DISTRICT_CODE;REF_YEAR;REF_DATE;SEX;AGR3;AUT;FOR"
UNPLACED = 99  # listed for each district, as in the real file; in this world everybody has a place


def write_vienna_register(world: World, folder: Path) -> None:
    vienna = world.units[world.units["state"] == VIENNA]
    years = slice(YEARS.start - FIRST_YEAR, YEARS.stop - FIRST_YEAR)
    people = sum_age_groups(world.population[years, vienna.index.to_numpy()], FIRST_AGES)
    foreigners = random_stream(world.seed, "vienna register").binomial(people, FOREIGN_SHARES)
    codes = [unit // 10_000 * 100 + unit % 100 for unit in vienna["unit"]]
    unplaced = {district * 100 + UNPLACED: np.zeros((2, len(FIRST_AGES), 2), int) for district in vienna["district"]}
    lines = [TITLE, HEADER]
    for year, counts in zip(YEARS, np.stack([people - foreigners, foreigners], axis=-1), strict=True):
        for code, cells in sorted((unplaced | dict(zip(codes, counts, strict=True))).items()):
            for sex, group in np.ndindex(cells.shape[:2]):
                fields = ("AT13", code // 100 * 100, code, year, f"{year}0101", sex + 1, group + 1, *cells[sex, group])
                lines.append(";".join(map(str, fields)))
    (folder / "vie-zbz-pop-sex-agr3-stk-nat-geo2-2008f.csv").write_bytes("\n".join([*lines, ""]).encode())
