"""The table collections: yearly totals by state, amid the tables that a reader must pass over."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gepoc_sources.sample.world.axes import EVENT_YEARS, FIRST_MOVE_RECORD_YEAR, FIRST_YEAR
from gepoc_sources.sample.world.regions import COUNTRY, STATES, RegionTotals
from gepoc_sources.sample.writers.ods import write_ods
from gepoc_sources.sample.writers.workbooks.book import FOOTER
from gepoc_sources.sample.writers.workbooks.rows import Row, heading_in_column_b
from python_udfs.project import read_seed

YEARS = range(FIRST_MOVE_RECORD_YEAR, EVENT_YEARS.stop)
PERIOD = f"{YEARS[0]}\N{EN DASH}{YEARS[-1]}"
TITLES = (
    f"Wanderungen mit dem Ausland (Außenwanderungen) ausländischer Staatsangehöriger nach Bundesländern {PERIOD}",
    f"Wanderungen mit dem Ausland (Außenwanderungen) nach Bundesländern {PERIOD}",
)
LINK_SHEET = "'file:///T:/Tabellen/Wanderungen_alt.ods'#Tab_1"


def write_external_tables(regions: dict[int, RegionTotals], folder: Path) -> None:
    came, left = _by_region(regions, "immigrants"), _by_region(regions, "emigrants")  # on (year, region, is_foreign)
    everybody = _blocks(came.sum(axis=2), left.sum(axis=2))
    everybody["Zuzüge je 1\N{NO-BREAK SPACE}000 der Bevölkerung"] = np.round(
        1000 * came.sum(axis=2) / _by_region(regions, "mean_population"), 1
    )
    foreigners = _blocks(came[..., 1], left[..., 1])
    contents: list[Row] = [[f"Tabelle {number}", title] for number, title in enumerate(TITLES, start=1)]
    sheets: dict[str, list[Row]] = {
        "Tabellenverzeichnis": [["Tabellenverzeichnis"], *contents],
        "Tabelle_1": _table(f"Tabelle 1: {TITLES[0]}", foreigners),
        "Tabelle_2": _table(f"Tabelle 2: {TITLES[1]}", everybody),
        LINK_SHEET: _table(TITLES[1], foreigners),
    }
    write_ods(folder / f"Tabellensammlung_Aussenwanderung_{YEARS[-1]}.ods", sheets)


def write_internal_tables(regions: dict[int, RegionTotals], folder: Path) -> None:
    came, left, within = (_by_region(regions, name).sum(axis=2) for name in ("arrivals", "departures", "moves_within"))
    blocks = {
        "Zuzüge aus anderen Bundesländern": came,
        "Wegzüge in andere Bundesländer": left,
        "Binnenwanderungssaldo": came - left,
        "Wanderungen innerhalb des Bundeslandes": within,
    }
    title = f"Tabelle 1: Wanderungen innerhalb Österreichs (Binnenwanderungen) nach Bundesländern {PERIOD}"
    write_ods(folder / f"Tabellensammlung_Binnenwanderung_{YEARS[-1]}.ods", {"Tabelle_1": _table(title, blocks)})


def _by_region(regions: dict[int, RegionTotals], name: str) -> NDArray[Any]:
    arrays = [getattr(regions[code], name)[YEARS.start - FIRST_YEAR :] for code in (COUNTRY, *STATES)]
    return np.asarray(np.stack(arrays, axis=1).sum(axis=(-2, -1)))


def _blocks(came: NDArray[Any], left: NDArray[Any]) -> dict[str, NDArray[Any]]:
    return {"Zuzüge aus dem Ausland": came, "Wegzüge in das Ausland": left, "Wanderungssaldo": came - left}


def _table(title: str, blocks: dict[str, NDArray[Any]]) -> list[Row]:
    states = [name.replace("rösterreich", "r-\nösterreich") for name in read_seed("federal_states")["name"]]
    rows: list[Row] = [[title], ["Jahr", "Österreich", *states]]
    for heading, values in blocks.items():
        rows.append(heading_in_column_b(heading))
        for year, cells in zip(YEARS, values.tolist(), strict=True):
            rows.append([f"{year} 1)" if year == YEARS[0] else year, *cells])
    return [*rows, [f"{FOOTER} \N{EN DASH} 1) Erstes Jahr der Wanderungsstatistik."]]
