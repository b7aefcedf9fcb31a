"""Where a table's figures come from: its scenarios, their assumptions, and the published files."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from gepoc_warehouse.table.reading import Table
from gepoc_warehouse.table.wording import Language

_SCENARIOS = """
    with recursive used as (
        from scenarios where scenario in $1
        union
        select scenarios.* from scenarios join used on scenarios.scenario = used.based_on
    )
    select scenario, kind, based_on from used order by list_position($1, scenario), scenario
"""
_ASSUMED = """
    select scenario, indicator, concat_ws(' ', region_id, name), year, value
    from {mart}
    left join (select region_id, min(name) as name from regions group by all) using (region_id)
    where scenario in $1
    -- An estate's few rows must not get lost below the hundreds of its base.
    order by count(*) over (partition by scenario), scenario, indicator, region_id, year
"""


class Section(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Any]]


def read_origins(connection: DuckDBPyConnection, table: Table, language: Language) -> list[Section]:
    """Titles and headings are keys of the language's words."""
    if table.is_current:
        scenarios = connection.execute(_SCENARIOS, [table.scenarios]).fetchall()
        mart = "assumptions_by_scenario"
    else:
        is_own = table.constants.get("is_own_scenario")
        scenarios = [(table.scenarios[0], "own" if is_own else "official", None)]
        mart = "(select $1[1] as scenario, * from assumptions)" if is_own else ""
    names = [name for name, *_ in scenarios]
    assumed = connection.execute(_ASSUMED.format(mart=mart), [names]).fetchall() if mart else []
    files = connection.execute("select file, publisher, licence from source_files order by publisher, file").fetchall()
    members = [
        (area.name, part.region.name, part.region.id)
        for area in table.areas
        if len(area.places) > 1 or area.places[0].members
        for part in area.parts
    ]
    sections = [
        Section("scenarios", ("scenario", "kind", "based_on"), [(n, language[kind], b) for n, kind, b in scenarios]),
        Section("members", ("name", "member", "region_id"), members),
        Section("sources", ("file", "publisher", "licence"), files),
        Section("assumptions", ("scenario", "indicator", "name", "year", "value"), assumed),
    ]
    return [section for section in sections if section.rows]
