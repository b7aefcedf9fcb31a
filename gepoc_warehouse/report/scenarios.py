"""What a scenario assumes, and the results of two scenarios side by side."""

from collections.abc import Sequence
from dataclasses import dataclass

from gepoc_warehouse.report import canvas
from gepoc_warehouse.report.canvas import BLUE, INK, VERMILION, Chart
from gepoc_warehouse.report.frames import groups, records
from gepoc_warehouse.report.labels import INDICATORS, MINUS
from gepoc_warehouse.report.queries import Marts
from python_udfs.project import read_seed

_AGES = {"under 20": "age < 20", "20 to 64": "age between 20 and 64", "65 or more": "age >= 65"}
_YEARS_OF_PAST = 20


@dataclass(frozen=True)
class Measure:
    label: str
    style: str
    by_build: list[dict[int, float]]


@dataclass(frozen=True)
class Scenarios:
    builds: list[Marts]
    indicators: list[Chart]
    population: list[Chart]
    states: list[Chart]
    tables: dict[int, list[tuple[str, list[str]]]]


def official_variants() -> dict[str, str]:
    return {row.scenario: row.description for row in records(read_seed("forecast_scenarios"))}


def assumptions(builds: Sequence[Marts]) -> dict[tuple[str, str], list[list[str]]]:
    """For each indicator and region, every build's values with their years."""
    rows: dict[tuple[str, str], list[list[str]]] = {}
    for position, build in enumerate(builds):
        for row in records(build.assumptions()):
            cells = rows.setdefault((row.indicator, row.region_id), [[] for _ in builds])
            cells[position].append(f"{row.year}: {round(row.value, 3):,.10g}".replace("-", MINUS))
    order = {indicator: position for position, indicator in enumerate(INDICATORS)}
    return {key: rows[key] for key in sorted(rows, key=lambda key: (order.get(key[0], len(order)), key[1]))}


def scenarios(marts: Marts, other: Marts) -> Scenarios:
    builds = [marts, other]

    def measure(
        label: str, mart: str, value: str = "sum(persons)", where: str = "true", style: str = ",.0f"
    ) -> Measure:
        return Measure(label, style, [build.series(mart, value, where) for build in builds])

    indicators = [
        measure(INDICATORS["total_fertility_rate"], "fertility_indicators", "max(total_fertility_rate)", style=".2f"),
        *(
            measure(INDICATORS[name], "life_tables", "max(life_expectancy)", f"age = 0 and sex = '{sex}'", ".1f")
            for name, sex in (("life_expectancy_women", "f"), ("life_expectancy_men", "m"))
        ),
        Measure(INDICATORS["net_migration"], ",.0f", [_net_migration(build) for build in builds]),
        measure("Births", "births"),
        measure("Deaths", "deaths"),
    ]
    population = [
        measure("Population", "population"),
        *(measure(f"People aged {ages}", "population", where=where) for ages, where in _AGES.items()),
    ]
    by_state = [_population_by_state(build) for build in builds]
    states = [
        Measure(marts.name(state), ",.0f", [of_build.get(state, {}) for of_build in by_state]) for state in by_state[0]
    ]

    last = min(max(build.basis("population")) for build in builds)
    halfway = round((marts.census_year + last) / 2, -1)
    years = [int(halfway), last] if marts.census_year < halfway < last else [last]
    return Scenarios(
        builds,
        indicators=_charts(indicators, marts.census_year - 1),
        population=_charts(population, marts.census_year),
        states=_charts(states, marts.census_year),
        # The events of the year before lead to the population of 1 January.
        tables={
            year: _rows(population + states, year) + _rows(indicators, year - 1, f", {year - 1}") for year in years
        },
    )


def _net_migration(build: Marts) -> dict[int, float]:
    arriving, leaving = build.series("immigrants"), build.series("emigrants")
    return {year: arriving[year] - leaving[year] for year in arriving if year in leaving}


def _population_by_state(build: Marts) -> dict[str, dict[int, float]]:
    people = build.state_population().reindex(columns=["year", "region_id", "persons"])
    return {
        region: dict(zip(rows["year"], rows["persons"], strict=True))
        for region, rows in groups(people, "region_id")
        if region != "AT"
    }


def _rows(measures: list[Measure], year: int, suffix: str = "") -> list[tuple[str, list[str]]]:
    rows = []
    for measure in measures:
        if all(year in values for values in measure.by_build):
            first, second = (values[year] for values in measure.by_build)
            cells = (f"{first:{measure.style}}", f"{second:{measure.style}}", f"{second - first:+z{measure.style}}")
            rows.append((measure.label + suffix, [cell.replace("-", MINUS) for cell in cells]))
    return rows


def _charts(measures: list[Measure], last_observed: int) -> list[Chart]:
    return [_chart(measure, last_observed) for measure in measures if all(measure.by_build)]


def _chart(measure: Measure, last_observed: int) -> Chart:
    """The legend has letters, because the scenarios' names come from the user's file."""
    axes, described = canvas.new_axes(height=2.8), []
    past = {year: value for year, value in measure.by_build[0].items() if 0 <= last_observed - year <= _YEARS_OF_PAST}
    axes.plot(list(past), list(past.values()), color=INK, label="Past")
    for letter, values, colour, style in zip("AB", measure.by_build, (BLUE, VERMILION), ("-", "--"), strict=True):
        years = [year for year in values if year >= last_observed]
        axes.plot(years, [values[year] for year in years], color=colour, linestyle=style, label=letter)
        described.append(f"{letter} has {values[max(values)]:{measure.style}} in {max(values)}")
    canvas.shade_years(axes, [year for values in measure.by_build for year in values if year > last_observed])
    canvas.add_legend(axes)
    return canvas.finish(axes, measure.label, f"{measure.label}, by year: {'; '.join(described)}.")
