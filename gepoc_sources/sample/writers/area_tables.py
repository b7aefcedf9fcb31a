"""The tables by "Gebietseinheiten": totals since 2002, and the last year's components of change."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from gepoc_sources.sample.world.axes import CENSUS_YEAR, FIRST_REGISTER_YEAR, FIRST_YEAR, Counts
from gepoc_sources.sample.world.geography import UNDIVIDED_VIENNA
from gepoc_sources.sample.world.history import World
from gepoc_sources.sample.writers.ods import Cell, write_ods
from gepoc_sources.sample.writers.ogd import municipality_names

LAST_YEAR = CENSUS_YEAR - 1
COMPONENTS = [
    f"Bevölke-\nrung am 01.01.{LAST_YEAR}",
    *("Lebend-\ngeborene", "Sterbefälle"),
    *("Außenwanderungen (mit dem Ausland)\nZuzüge", "Wegzüge"),
    *("Binnenwanderungen (innerhalb Österreichs)\nZuzüge", "Wegzüge"),
    "Statis-\ntische\nKorrektur",
    f"Bevölke-\nrung am 01.01.{CENSUS_YEAR}",
]


def write_area_tables(world: World, folder: Path) -> None:
    years = range(FIRST_REGISTER_YEAR, CENSUS_YEAR + 1)
    people = world.population[years.start - FIRST_YEAR :].sum(axis=(2, 3))
    totals = _sheet(world, "Bevölkerung zu Jahresbeginn", [f"01.01.{year}" for year in years], lambda _areas: people)
    write_ods(folder / "Bev_Zeitreihe_Jahresbeginn_Gebietseinheiten.ods", {"Insgesamt": totals})

    components = _sheet(world, "Bevölkerungsveränderung", COMPONENTS, partial(_components, world))
    write_ods(folder / f"BevVeraend_Komp_Gebietseinh_{LAST_YEAR}.ods", {"Komponenten": components})


def _components(world: World, areas: Counts) -> Counts:
    """An internal move counts only if it crosses the border of the unit's area."""

    def by_unit(moves: pd.DataFrame, unit: str, persons: str) -> Counts:
        return np.bincount(moves[unit], moves[persons], len(areas)).astype(np.int64)

    external, internal = (moves[moves["year"] == LAST_YEAR] for moves in (world.external_moves, world.internal_moves))
    crossing = internal[areas[internal["origin"]] != areas[internal["destination"]]]
    before, births, deaths, correction, after = (
        cells.sum(axis=(1, 2))
        for cells in (
            world.population[-2],
            world.births[-1],
            world.deaths[-1],
            world.correction[-1],
            world.population[-1],
        )
    )
    migrants = [by_unit(external, "unit", flow) for flow in ("immigrants", "emigrants")]
    movers = [by_unit(crossing, side, "persons") for side in ("destination", "origin")]
    return np.stack([before, births, deaths, *migrants, *movers, correction, after])


def _sheet(world: World, title: str, labels: list[str], counts: Callable[[Counts], Counts]) -> list[list[Cell]]:
    """Given each unit's area, `counts` gives (column, unit).

    Vienna's districts stand among the districts, and Vienna is one municipality.
    """
    names = municipality_names(world.units)
    municipality = world.units["municipality"].clip(upper=UNDIVIDED_VIENNA)
    austria = counts(np.zeros(len(world.units), np.int64)).sum(axis=1)
    rows: list[list[Cell]] = [[f"SYNTHETIC {title} nach administrativen Gebietseinheiten"]]
    rows += [["Gebietseinheit", "", *labels], ["AT", "ÖSTERREICH", *austria.tolist()]]
    for heading, codes in (("Politische Bezirke", world.units["district"]), ("Gemeinden (LAU 2)", municipality)):
        sums = pd.DataFrame(counts(codes.to_numpy()).T).groupby(codes).sum().reset_index().to_numpy().tolist()
        rows += [[heading], *([code, names.get(code, "Musterbezirk"), *cells] for code, *cells in sums)]
    return rows
