"""Region codes: every file must speak of the same places."""

from collections import Counter
from collections.abc import Iterable, Iterator

from gepoc_sources.readers.area_status import ADVICE, area_status, on_status
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.ogd import UNDIVIDED_VIENNA
from gepoc_sources.readers.problems import Problem, listing
from python_udfs.project import read_seed

POPULATION = "municipal_population"
# These list every municipality in every year.
COMPLETE = (POPULATION, "area_totals", "area_foreigners", "area_events", "area_ages")
CODE_COLUMNS = {
    **{table: ["municipality_code"] for table in COMPLETE},
    "municipal_migration": ["municipality_code"],
    "municipal_flows": ["origin_code", "destination_code"],
}


def _codes_by_year(collection: Collection, table: str) -> dict[int, set[int]]:
    return {
        year: {code for column in CODE_COLUMNS[table] for code in rows[column].unique().tolist()}
        for year, rows in collection.by_year(table)
    }


def of_vienna(codes: Iterable[int]) -> set[int]:
    return {code for code in codes if code > UNDIVIDED_VIENNA}


def codes_in_code_list(collection: Collection) -> Iterator[Problem]:
    listed = set(collection.code_lists.municipality_names)
    if not listed:
        return
    # The list may be older or newer than a data file.
    changes = read_seed("boundary_changes")
    known = {UNDIVIDED_VIENNA, *listed, *changes["old_code"], *changes["new_code"]}
    for table in CODE_COLUMNS:
        for year, codes in _codes_by_year(collection, table).items():
            if unknown := codes - known:
                cause = f"unknown municipality {listing(sorted(unknown))}: not in the code list"
                yield Problem(collection.files(table, {"year": year}), f"year {year}", cause)


def same_in_every_year(collection: Collection) -> Iterator[Problem]:
    published = {table: _codes_by_year(collection, table) for table in CODE_COLUMNS}
    if not published[POPULATION]:
        return
    newest = area_status(code for years in published.values() for codes in years.values() for code in codes)
    current = {
        table: {year: on_status(codes, newest) for year, codes in years.items()} for table, years in published.items()
    }
    # The most common set is the yardstick, so that the odd year out gets the blame.
    votes = Counter(current[POPULATION].values())
    reference_year = max(current[POPULATION], key=lambda year: (votes[current[POPULATION][year]], -year))
    expected = current[POPULATION][reference_year]
    reference = f"the population of {reference_year} ({collection.files(POPULATION, {'year': reference_year})})"
    for table, years in current.items():
        for year, listed in years.items():
            file = collection.files(table, {"year": year})
            codes = listed - {UNDIVIDED_VIENNA} | of_vienna(expected) if UNDIVIDED_VIENNA in listed else listed
            if unknown := codes - expected:
                cause = f"unknown municipality {listing(sorted(unknown))}: not in {reference}; {ADVICE}"
                yield Problem(file, f"year {year}", cause)
            if table in COMPLETE and (missing := expected - codes):
                cause = f"lacks municipality {listing(sorted(missing))} of {reference}; {ADVICE}"
                yield Problem(file, f"year {year}", cause)
