"""Where a table's figures come from: its scenarios, their assumptions, and the published files."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.reading.words import Words
from gepoc_warehouse.table.reading import Table
from gepoc_warehouse.table.request import AgeRange


class Section(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Any]]


def read_origins(reader: Reader, table: Table, words: Words) -> list[Section]:
    """Titles and headings are keys of the words."""
    held, used = {scenario.name: scenario for scenario in reader.scenarios}, list(table.scenarios)
    for scenario in used:  # grows by each base
        if scenario.based_on in held and held[scenario.based_on] not in used:
            used.append(held[scenario.based_on])
    scenarios = [(each.title, words["kinds"][each.kind], each.base_title) for each in used]
    # An estate's few rows must not get lost below the hundreds of its base.
    by_size = sorted(((each.title, reader.assumptions(each.name)) for each in used), key=lambda pair: len(pair[1]))
    assumed = [
        (title, indicator, f"{region_id} {reader.names.get(region_id, '')}".rstrip(), year, value)
        for title, rows in by_size
        for indicator, region_id, year, value in rows
    ]
    files = reader.tuples("select file, publisher, licence from source_files order by publisher, file")
    members = [
        (area.name, part.region.name, part.region.id)
        for area in table.areas
        if len(area.places) > 1 or area.places[0].members
        for part in area.parts
    ]
    rates = [
        (each.measure, AgeRange(each.age_from, each.age_to).named(words), each.rate, each.sex, each.region, each.year)
        for each in table.rates
    ]
    sections = [
        Section("held", ("scenario", "kind", "based_on"), scenarios),
        Section("members", ("name", "member", "region_id"), members),
        Section("rates", ("age_group", "rated_ages", "rate", "sex", "name", "year"), rates),
        Section("sources", ("file", "publisher", "licence"), files),
        Section("assumed", ("scenario", "indicator", "name", "year", "value"), assumed),
    ]
    return [section for section in sections if section.rows]
