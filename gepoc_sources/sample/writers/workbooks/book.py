"""Binds the sheets into one workbook for Austria and one for each state."""

from pathlib import Path

from gepoc_sources.sample.world.axes import EVENT_YEARS
from gepoc_sources.sample.world.regions import COUNTRY, RegionTotals
from gepoc_sources.sample.writers.ods import write_ods
from gepoc_sources.sample.writers.workbooks.fertility_sheets import births_sheet, fertility_sheet
from gepoc_sources.sample.writers.workbooks.migration_sheets import (
    external_migration_sheet,
    internal_migration_sheet,
)
from gepoc_sources.sample.writers.workbooks.mortality_sheets import deaths_sheet, life_expectancy_sheet
from gepoc_sources.sample.writers.workbooks.population_sheets import components_sheet, population_sheet
from gepoc_sources.sample.writers.workbooks.rows import HEADER_YEARS, Row
from python_udfs.project import read_seed

TITLES = {
    "1": ("Lebendgeborene", "Live births"),
    "2": ("Fertilitätsraten, Fertilitätsalter", "Fertility rates"),
    "3": ("Gestorbene nach Geschlecht und Alter", "Deaths by sex and age"),
    "9B": ("(Fernere) Lebenserwartung nach einjährigem Alter", "Life expectancy"),
    "15": ("Außenwanderungen (internationale Wanderungen)", "International migration"),
    "16": ("Binnenwanderungen", "Internal migration"),
    "19": ("Bevölkerungsstand am Jahresende: Absolutzahlen nach Alter und Geschlecht", "Year-end population"),
    "21": ("Komponenten der Bevölkerungsveränderung, insgesamt und nach Geschlecht", "Components of change"),
}
FOOTER = "Q: SYNTHETIC. Simulated by gepoc sample; not official statistics."
FILE_NAME_SPELLING = str.maketrans({"Ö": "OE", "ö": "oe", "ä": "ae"})


def write_workbooks(regions: dict[int, RegionTotals], folder: Path) -> None:
    names = {COUNTRY: ("Österreich", "Austria")}
    for state in read_seed("federal_states").to_dict("records"):
        names[state["state_code"]] = (state["name"], state["english_name"])
    for code, region in regions.items():
        bodies = _sheet_bodies(region, regions[COUNTRY])
        sheets = {number: _framed(number, body, *names[code]) for number, body in bodies.items()}
        stem = names[code][0].translate(FILE_NAME_SPELLING)
        write_ods(folder / f"{stem}_Zeitreihenindikatoren_{EVENT_YEARS[0]}_{EVENT_YEARS[-1]}.ods", sheets)


def _sheet_bodies(region: RegionTotals, country: RegionTotals) -> dict[str, list[Row]]:
    return {
        "1": births_sheet(region),
        "2": fertility_sheet(region),
        "3": deaths_sheet(region),
        "9B": life_expectancy_sheet(region, country),
        "15": external_migration_sheet(region),
        "16": internal_migration_sheet(region, is_country=region is country),
        "19": population_sheet(region),
        "21": components_sheet(region, is_country=region is country),
    }


def _framed(number: str, body: list[Row], name: str, english_name: str) -> list[Row]:
    title, english_title = TITLES[number]
    return [
        [f"Tabelle {number}: {title}"],
        [name],
        [f"{english_title} (SYNTHETIC)"],
        [english_name],
        ["", *HEADER_YEARS],
        *body,
        [],
        [FOOTER],
    ]
