"""The results of several scenarios side by side. Each is set against the first."""

from dataclasses import dataclass
from itertools import cycle
from typing import NamedTuple

from gepoc_warehouse.report import canvas
from gepoc_warehouse.report.canvas import BLUE, GREEN, INK, ORANGE, PURPLE, VERMILION, Chart
from gepoc_warehouse.report.labels import INDICATORS, MINUS
from gepoc_warehouse.report.queries import Marts
from gepoc_warehouse.report.scenarios import Shown

_AGES = {"under 20": "age < 20", "20 to 64": "age between 20 and 64", "65 or more": "age >= 65"}
_YEARS_OF_PAST = 20
# Five colours and three strokes, which CSS and Matplotlib call alike, tell fifteen scenarios apart.
_COLOURS, _STROKES = (BLUE, VERMILION, GREEN, PURPLE, ORANGE), ("solid", "dashed", "dotted")


class Line(NamedTuple):
    scenario: Shown
    colour: str
    stroke: str


class Measure(NamedTuple):
    label: str
    style: str
    by_line: list[dict[int, float]]  # empty for a scenario that lacks it


class Cell(NamedTuple):
    value: str
    difference: str


class Outcome(NamedTuple):
    """A scenario's people in the last year that all reach."""

    scenario: Shown
    persons: float
    young: float
    working_age: float
    old: float


@dataclass(frozen=True)
class SideBySide:
    lines: list[Line]
    year: int
    outcomes: list[Outcome]
    indicators: list[Chart]
    population: list[Chart]
    states: list[Chart]
    tables: dict[int, list[tuple[str, list[Cell | None]]]]


def side_by_side(marts: Marts, scenarios: list[Shown]) -> SideBySide | None:
    """Nothing if the rest of the report shows the only scenario that there is."""
    if all(scenario.is_chosen and scenario.build is marts for scenario in scenarios):
        return None
    lines = list(map(Line, scenarios, cycle(_COLOURS), cycle(_STROKES)))
    ages = {"Population": "true"} | {f"People aged {label}": where for label, where in _AGES.items()}
    population = [Measure(label, ",.0f", [each.series(where) for each in scenarios]) for label, where in ages.items()]
    by_state = [scenario.by_state() for scenario in scenarios]
    states = [Measure(marts.name(state), ",.0f", [each.get(state, {}) for each in by_state]) for state in by_state[0]]
    indicators = _indicators(scenarios)

    last = min(scenario.held.last_year for scenario in scenarios)
    halfway = round((marts.census_year + last) / 2, -1)
    years = [int(halfway), last] if marts.census_year < halfway < last else [last]
    return SideBySide(
        lines,
        last,
        outcomes=[
            Outcome(scenario, *(measure.by_line[position].get(last, 0) for measure in population))
            for position, scenario in enumerate(scenarios)
        ],
        indicators=_charts(indicators, lines, marts.census_year - 1),
        population=_charts(population, lines, marts.census_year),
        states=_charts(states, lines, marts.census_year),
        # The events of the year before lead to the population of 1 January.
        tables={
            year: _rows(population + states, year) + _rows(indicators, year - 1, f", {year - 1}") for year in years
        },
    )


def _indicators(scenarios: list[Shown]) -> list[Measure]:
    """A database has them only for its chosen scenario, so it takes two databases to compare them."""
    builds = [scenario.build if scenario.is_chosen else None for scenario in scenarios]
    if len(list(filter(None, builds))) < 2:
        return []

    def measure(
        label: str, mart: str, value: str = "sum(persons)", where: str = "true", style: str = ",.0f"
    ) -> Measure:
        return Measure(label, style, [build.series(mart, value, where) if build else {} for build in builds])

    return [
        measure(INDICATORS["total_fertility_rate"], "fertility_indicators", "max(total_fertility_rate)", style=".2f"),
        *(
            measure(INDICATORS[name], "life_tables", "max(life_expectancy)", f"age = 0 and sex = '{sex}'", ".1f")
            for name, sex in (("life_expectancy_women", "f"), ("life_expectancy_men", "m"))
        ),
        Measure(INDICATORS["net_migration"], ",.0f", [_net_migration(build) if build else {} for build in builds]),
        measure("Births", "births"),
        measure("Deaths", "deaths"),
    ]


def _net_migration(build: Marts) -> dict[int, float]:
    arriving, leaving = build.series("immigrants"), build.series("emigrants")
    return {year: arriving[year] - leaving[year] for year in arriving if year in leaving}


def _rows(measures: list[Measure], year: int, suffix: str = "") -> list[tuple[str, list[Cell | None]]]:
    def cell(value: float, first: float, style: str) -> Cell:
        return Cell(f"{value:{style}}".replace("-", MINUS), f"{value - first:+z{style}}".replace("-", MINUS))

    return [
        (label + suffix, [cell(each[year], by_line[0][year], style) if year in each else None for each in by_line])
        for label, style, by_line in measures
        if year in by_line[0]
    ]


def _charts(measures: list[Measure], lines: list[Line], last_observed: int) -> list[Chart]:
    return [_chart(measure, lines, last_observed) for measure in measures if measure.by_line[0]]


def _chart(measure: Measure, lines: list[Line], last_observed: int) -> Chart:
    """The key stands in the page, where a long name can wrap."""
    axes, described = canvas.new_axes(height=2.8), []
    past = {year: value for year, value in measure.by_line[0].items() if 0 <= last_observed - year <= _YEARS_OF_PAST}
    axes.plot(list(past), list(past.values()), color=INK)
    for line, values in zip(lines, measure.by_line, strict=True):
        if years := [year for year in values if year >= last_observed]:
            axes.plot(years, [values[year] for year in years], color=line.colour, linestyle=line.stroke)
            described.append(f"{line.scenario.label} has {values[max(years)]:{measure.style}} in {max(years)}")
    canvas.shade_years(axes, [year for values in measure.by_line for year in values if year > last_observed])
    return canvas.finish(axes, measure.label, f"{measure.label}, by year: {'; '.join(described)}.")
