"""Describe a raw folder: its files, what is missing, and what a build would cover."""

from collections.abc import Sequence

from gepoc_sources.readers.catalogue import packaged_catalogue
from gepoc_sources.readers.checks.forecasts import FORECAST_TABLES
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.folder import SourceFile, Survey
from gepoc_sources.readers.problems import listing
from gepoc_warehouse.check.coverage import (
    DEFAULT_SCENARIO,
    border_level,
    coverage,
    scenarios_on_offer,
)
from gepoc_warehouse.database import SYNTHETIC_NOTICE
from python_udfs.years import describe_years


def describe_folder(survey: Survey) -> str:
    sections = [
        _section("Files read:", [(file.file, file.source, _years(file)) for file in survey.files]),
        _section("Not used:", _unused(survey)),
        _section("Not recognised, and ignored:", [(name, fault or "") for name, fault in survey.unrecognised.items()]),
        _section("Missing sources (`gepoc fetch` gets them, or says how to):", _missing(survey)),
        *survey.notices,
    ]
    if not survey.problems:
        own = _own_scenarios(survey.collection)
        title = "Without your own scenarios, a build would cover:" if own else "A build would cover:"
        sections += [_section(title, _covered(survey.collection)), _variants(survey.collection), own]
        sections.append(_own_regions(survey.collection))
    if survey.is_synthetic:
        sections.append(SYNTHETIC_NOTICE)
    return "\n\n".join(filter(None, sections))


def _section(title: str, rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return "\n".join([title, *lines]) if rows else ""


def _years(file: SourceFile) -> str:
    return describe_years(range(file.first_year, file.last_year + 1)) if file.first_year and file.last_year else ""


def _unused(survey: Survey) -> list[tuple[str, str]]:
    copies = [(name, f"a copy of {original}") for name, original in survey.copies.items()]
    return sorted([*copies, *survey.collection.unused_files.items()])


def _missing(survey: Survey) -> list[tuple[str, str, str]]:
    present = {file.source for file in survey.files} | {*survey.collection.refused_sources, *survey.without}
    return [
        (name, "required" if entry.required else "optional", entry.without)
        for name, entry in packaged_catalogue().items()
        if entry.without and name not in present
    ]


def _covered(collection: Collection) -> list[tuple[str, str, str]]:
    rows = [("mart", "years", "finest level")]
    for mart, covered in coverage(collection).items():
        rows.append((mart, describe_years(covered.years), covered.finest_level if covered.years else ""))
    level = border_level(collection)
    return [*rows, ("region_borders", "" if level else "none", level or "")]


def _variants(collection: Collection) -> str:
    if all(collection.table(name).empty for name in FORECAST_TABLES):
        return "Forecast variants: none."
    offered = scenarios_on_offer(collection)
    if not offered:
        return "Forecast variants: none is in every forecast file, so a build would stop."
    advice = "choose" if DEFAULT_SCENARIO in offered else f"without {DEFAULT_SCENARIO}, a build must choose"
    return f"Forecast variants: {', '.join(offered)} ({advice} with `gepoc build --var scenario=NAME`)."


def _own_scenarios(collection: Collection) -> str:
    last_years = collection.table("assumptions").groupby("scenario")["year"].max()
    rows = [(str(name), f"to 1 January {year + 1}") for name, year in last_years.items()]
    return _section("Your own scenarios (choose with `gepoc build --var scenario=NAME`):", rows)


def _own_regions(collection: Collection) -> str:
    names = collection.table("own_regions").groupby("grouping")["name"].unique()
    return _section("Your own regions:", [(str(grouping), listing(each)) for grouping, each in names.items()])
