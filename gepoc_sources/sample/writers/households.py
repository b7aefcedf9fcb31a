"""OGDEXT_AEST_GEMTAB_1: residents and private households on 31 October, each year on its own boundaries."""

from pathlib import Path

import numpy as np

from gepoc_sources.sample.randomness import random_stream
from gepoc_sources.sample.world.area_status import by_municipality
from gepoc_sources.sample.world.axes import AGES, FIRST_YEAR
from gepoc_sources.sample.world.history import World
from gepoc_sources.sample.writers import ogd

YEARS = range(2011, 2024)
COLUMNS = [ogd.Column(code, code) for code in ("JAHR", "GCD", "GEM_NAME", "BEV_ABSOLUT", "PHH")]
HEADS = np.interp(AGES, (17, 30, 85), (0, 0.46, 0.7))


def write_households(world: World, folder: Path) -> None:
    rng = random_stream(world.seed, "households")
    names = ogd.municipality_names(world.units)
    levels = {code: rng.uniform(0.9, 1.2) for code in sorted(names)}
    lines = []
    for year in YEARS:
        # The people of the next 1 January stand in for those of October.
        codes, people = by_municipality(world.units, world.population[year + 1 - FIRST_YEAR], year, rng)
        for code, by_age in zip(codes, people.sum(axis=1), strict=True):
            lines.append(f"{year};{code};{names[code]};{by_age.sum()};{round(levels[code] * by_age @ HEADS)}")
    ogd.write_data(folder, "OGDEXT_AEST_GEMTAB_1", COLUMNS, lines)
