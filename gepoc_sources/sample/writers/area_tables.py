"""The tables by "Gebietseinheiten": totals since 2002, and the last year's births and deaths."""

from pathlib import Path

import numpy as np
import pandas as pd

from gepoc_sources.sample.world.axes import CENSUS_YEAR, FIRST_REGISTER_YEAR, FIRST_YEAR, Counts
from gepoc_sources.sample.world.geography import UNDIVIDED_VIENNA
from gepoc_sources.sample.world.history import World
from gepoc_sources.sample.writers.ods import Cell, write_ods
from gepoc_sources.sample.writers.ogd import municipality_names


def write_area_tables(world: World, folder: Path) -> None:
    years = range(FIRST_REGISTER_YEAR, CENSUS_YEAR + 1)
    people = world.population[years.start - FIRST_YEAR :].sum(axis=(2, 3))
    totals = _sheet(world, "Bevölkerung zu Jahresbeginn", [f"01.01.{year}" for year in years], people)
    write_ods(folder / "Bev_Zeitreihe_Jahresbeginn_Gebietseinheiten.ods", {"Insgesamt": totals})

    start, end = (f"Bevölke-\nrung am 01.01.{year}" for year in years[-2:])
    events = np.stack([people[-2], world.births[-1].sum(axis=(1, 2)), world.deaths[-1].sum(axis=(1, 2)), people[-1]])
    components = _sheet(world, "Bevölkerungsveränderung", [start, "Lebend-\ngeborene", "Sterbefälle", end], events)
    write_ods(folder / f"BevVeraend_Komp_Gebietseinh_{years[-2]}.ods", {"Komponenten": components})


def _sheet(world: World, title: str, labels: list[str], counts: Counts) -> list[list[Cell]]:
    """`counts` are (column, unit). Vienna's districts stand among the districts, and Vienna is one municipality."""
    by_unit, names = pd.DataFrame(counts.T), municipality_names(world.units)
    municipality = world.units["municipality"].clip(upper=UNDIVIDED_VIENNA)
    rows: list[list[Cell]] = [[f"SYNTHETIC {title} nach administrativen Gebietseinheiten"]]
    rows += [["Gebietseinheit", "", *labels], ["AT", "ÖSTERREICH", *by_unit.sum().tolist()]]
    for heading, codes in (("Politische Bezirke", world.units["district"]), ("Gemeinden (LAU 2)", municipality)):
        sums = by_unit.groupby(codes).sum().reset_index().to_numpy().tolist()
        rows += [[heading], *([code, names.get(code, "Musterbezirk"), *cells] for code, *cells in sums)]
    return rows
