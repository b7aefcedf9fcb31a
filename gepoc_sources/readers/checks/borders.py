"""Every place with people needs a border, and every border a place. Each file is checked before one is chosen."""

from collections.abc import Iterator, Set

import pandas as pd

from gepoc_sources.readers.area_status import ADVICE, area_status, on_status
from gepoc_sources.readers.checks.municipalities import POPULATION, of_vienna
from gepoc_sources.readers.checks.vienna import registration_districts
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.ogd import UNDIVIDED_VIENNA
from gepoc_sources.readers.problems import Problem, listing
from gepoc_sources.readers.vienna import PROJECTION, REGISTER


def municipalities_match(collection: Collection, file: str, borders: pd.DataFrame) -> Iterator[Problem]:
    drawn = set(borders["municipality_code"])
    populated, reference = _latest_population(collection)
    if not populated:
        return
    expected = on_status(populated, area_status(drawn))
    if max(drawn) == UNDIVIDED_VIENNA:
        expected -= of_vienna(expected)
    yield from _differences(file, "municipality", drawn - {UNDIVIDED_VIENNA}, expected, f"{reference}; {ADVICE}")


def registration_districts_match(collection: Collection, file: str, borders: pd.DataFrame) -> Iterator[Problem]:
    drawn = set(borders["registration_district_code"])
    for table in (PROJECTION, REGISTER):  # another check holds the two to the same codes
        if expected := registration_districts(collection, table):
            yield from _differences(file, "registration district", drawn, expected, collection.files(table, {}))
            return
    populated, reference = _latest_population(collection)
    if populated:
        yield from _differences(file, "district", {code // 100 for code in drawn}, of_vienna(populated), reference)


def _latest_population(collection: Collection) -> tuple[set[int], str]:
    """Another check holds the other years to the same municipalities."""
    population = collection.table(POPULATION)
    year = population["year"].max()
    codes = population.loc[population["year"] == year, "municipality_code"].unique().tolist()
    return set(codes), collection.files(POPULATION, {"year": year})


def _differences(file: str, what: str, drawn: Set[int], expected: Set[int], reference: str) -> Iterator[Problem]:
    if missing := expected - drawn:
        yield Problem(file, "codes", f"no border for {what} {listing(sorted(missing))} of {reference}")
    if unknown := drawn - expected:
        yield Problem(file, "codes", f"unknown {what} {listing(sorted(unknown))}: not in {reference}")
