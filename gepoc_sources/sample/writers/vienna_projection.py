"""vie_303.csv: the City of Vienna's projection for its registration districts."""

from pathlib import Path

import numpy as np

from gepoc_sources.sample.randomness import random_stream
from gepoc_sources.sample.world.axes import FEMALE, FIRST_YEAR, MALE, Counts, sum_age_groups
from gepoc_sources.sample.world.geography import NEARLY_EMPTY_UNIT, VIENNA
from gepoc_sources.sample.world.history import World

YEARS = range(2014, 2025)
FIRST_AGES = (0, 3, 6, 10, 15, 20, 25, 30, 45, 60, 75)
TITLE = "SYNTHETIC Bevoelkerungsprognose für Wiener Zaehlbezirke 2014 bis 2024" + ";" * 17
HEADER = (
    "NUTS1;NUTS2;NUTS3;DISTRICT_CODE;SUB_DISTRICT_CODE;SEX;AGE_00_02;AGE_03_05;AGE_06_09;AGE_10_14;"
    "AGE_15_19;AGE_20_24;AGE_25_29;AGE_30_44;AGE_45_59;AGE_60_74;AGE_75+;REF_DATE"
)
MISDATED_SERIES = (9010101, FEMALE)  # as in the real file, its later rows are dated a year early
ERROR_PER_YEAR = 0.006


def write_vienna_projection(world: World, folder: Path) -> None:
    vienna = world.units[world.units["state"] == VIENNA]
    lines = [TITLE, HEADER]
    for year, projected in zip(YEARS, _project(world, vienna.index.to_numpy()), strict=True):
        for sex in (MALE, FEMALE):
            for unit, people in zip(vienna["unit"], projected[:, sex].tolist(), strict=True):
                if (unit, sex) == (NEARLY_EMPTY_UNIT, FEMALE):
                    continue
                dated = max(year - 1, YEARS.start) if (unit, sex) == MISDATED_SERIES else year
                district = unit // 10_000 * 100
                fields = ("AT1", "AT13", "AT130", district, district + unit % 100, sex + 1, *people)
                lines.append(f"{';'.join(map(str, fields))};{dated}0101")
    (folder / "vie_303.csv").write_bytes("\n".join([*lines, ""]).encode("latin-1"))


def _project(world: World, positions: Counts) -> Counts:
    """The true population, with an error that grows with the years."""
    years = slice(YEARS.start - FIRST_YEAR, YEARS.stop - FIRST_YEAR)
    actual = sum_age_groups(world.population[years, positions], FIRST_AGES)
    drift = random_stream(world.seed, "vienna projection").normal(0, ERROR_PER_YEAR, actual.shape[1:])
    error = np.exp(np.multiply.outer(np.arange(1, len(YEARS) + 1), drift))
    return np.asarray(np.rint(actual * error), dtype=np.int64)
