"""Ask the database for a table's figures."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.table.areas import Area, find_areas
from gepoc_warehouse.table.earlier_databases import figures_of_population
from gepoc_warehouse.table.request import AgeRange, Request
from python_udfs.names import scenario_named, suggestion
from python_udfs.years import describe_years

SPREADSHEET_ROWS = 1_048_576
LINES_OF_A_SERIES = 4  # with the years across: the people, both ends of the interval, and the basis
_HEADING_ROWS = 10

_FIGURES = """
    select scenario, year, area, age_from, age_to, persons, low, high, basis
    from population_of_areas($scenarios, $areas, $ages, $sexes, $first, $last)
"""


class Row(NamedTuple):
    scenario: str
    year: int
    region_id: str
    name: str
    age_group: AgeRange
    persons: float
    low: float | None
    high: float | None
    basis: str


@dataclass(frozen=True)
class Table:
    rows: list[Row]  # by scenario, area and ages as they were asked for, and then by year
    areas: list[Area]
    scenarios: list[str]
    sex: str | None
    constants: dict[str, Any]
    is_current: bool  # false if an earlier release built the database
    remarks: list[str]  # on how the request was understood


def read_table(connection: DuckDBPyConnection, request: Request) -> Table:
    relation = connection.sql("from model_constants")
    constants = dict(zip(relation.columns, relation.fetchall()[0], strict=True))
    is_current = ("population_by_age_group",) in connection.execute("show tables").fetchall()
    areas, remarks = find_areas(connection, request)
    held = _years_by_scenario(connection, request.scenarios, constants, is_current)
    every_year = sorted(set().union(*held.values()))
    years = sorted(set(request.years or every_year).intersection(every_year))
    if len(years) < len(request.years):
        reach = f"The database has the years {describe_years(every_year)}."
        if not years:
            raise UsageError(f"{reach} For later ones, build with a forecast and a horizon that reaches them.")
        remarks.append(f"{reach} The others are left out.")
    _require_room(len(held), len(areas), len(request.ages), len(years))

    sexes = [request.sex] if request.sex else ["f", "m"]
    if is_current:
        members = [
            {"area": str(at), "region_id": part.regions[0].id} for at, area in enumerate(areas) for part in area.parts
        ]
        asked = {"scenarios": list(held), "areas": members, "ages": list(map(list, request.ages)), "sexes": sexes}
        found = connection.execute(_FIGURES, asked | {"first": years[0], "last": years[-1]}).fetchall()
    else:
        found = figures_of_population(connection, constants["scenario"], areas, request.ages, sexes, years)
    figures = {(scenario, year, int(at), first, last): rest for scenario, year, at, first, last, *rest in found}
    rows = [
        Row(scenario, year, area.id, area.name, ages, *values)
        for scenario in held
        for at, area in enumerate(areas)
        for ages in request.ages
        for year in years
        if (values := figures.get((scenario, year, at, *ages)))
    ]
    if not rows:
        raise UsageError(f"The database has no people for these places in {describe_years(years)}.")
    return Table(rows, areas, list(held), request.sex, constants, is_current, remarks)


def _years_by_scenario(
    connection: DuckDBPyConnection, asked: Sequence[str], constants: dict[str, Any], is_current: bool
) -> dict[str, range]:
    query = "select min(year), max(year) from provenance where quantity = 'population'"
    [(first, last)] = connection.execute(query).fetchall()
    chosen = constants["scenario"]
    ends = connection.execute("select scenario, last_year from scenarios").fetchall() if is_current else []
    last_years = {chosen: last} | dict(ends)
    names = list(map(scenario_named, asked)) or [chosen]
    if lacking := [name for name in names if name not in last_years]:
        advice = "`gepoc project` adds others."
        if not is_current or constants["method"] == "paper":
            advice = f"It can hold only one. After `gepoc build --var method=refined`, {advice}"
        held = suggestion(lacking[0], last_years)
        raise UsageError(f'The database does not hold the scenario "{lacking[0]}".{held} {advice}')
    return {name: range(first, last_years[name] + 1) for name in names}


def _require_room(scenarios: int, areas: int, ages: int, years: int) -> None:
    rows = scenarios * areas * ages * max(years, LINES_OF_A_SERIES)
    if rows > SPREADSHEET_ROWS - _HEADING_ROWS:
        raise UsageError(
            f"This table would have {rows:,} rows (scenarios: {scenarios}, places: {areas:,}, age groups: {ages}, "
            f"years: {years}), and a spreadsheet holds {SPREADSHEET_ROWS:,}. Ask for fewer, or query the mart "
            "`population_by_scenario`."
        )
