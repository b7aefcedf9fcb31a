"""Pyramids, series and age schedules of the whole country."""

from itertools import groupby

from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, NullLocator

from gepoc_warehouse.report.canvas import (
    BLUE,
    CONTINUATION_SHADE,
    INK,
    ORANGE,
    VERMILION,
    Chart,
    add_legend,
    finish,
    new_axes,
    shade_years,
    short_number,
)
from gepoc_warehouse.report.frames import groups
from gepoc_warehouse.report.labels import FORECASTS
from gepoc_warehouse.report.queries import Marts

_LINE_STYLES = {"observed": "-", "estimated": (0, (1, 0.8))} | dict.fromkeys(FORECASTS.values(), (0, (4, 2)))
_PERSONS = "sum(persons)"
# Title, then each line's label, mart, value and filter.
_SERIES = {
    "Population on 1 January": [("Population", "population", _PERSONS, "true")],
    "Births and deaths": [("Births", "births", _PERSONS, "true"), ("Deaths", "deaths", _PERSONS, "true")],
    "International migration": [
        ("Immigrants", "immigrants", _PERSONS, "true"),
        ("Emigrants", "emigrants", _PERSONS, "true"),
    ],
    "Moves within the country": [("Moves", "internal_emigrants", _PERSONS, "true")],
    "Total fertility rate": [("Children per woman", "fertility_indicators", "max(total_fertility_rate)", "true")],
    "Life expectancy at birth, in years": [
        ("Men", "life_tables", "max(life_expectancy)", "age = 0 and sex = 'm'"),
        ("Women", "life_tables", "max(life_expectancy)", "age = 0 and sex = 'f'"),
    ],
}


def _three_years(marts: Marts, mart: str) -> list[int]:
    """The first year, the present, and a generation ahead; without a forecast, the middle year in its place."""
    past = marts.past_years(mart)
    if not past:
        return []
    ahead = [year for year in marts.basis(mart) if past[-1] < year <= past[-1] + 25]
    return sorted({past[0], past[-1], max(ahead, default=past[len(past) // 2])})


def pyramids(marts: Marts) -> list[Chart]:
    people = marts.by_age("population", "persons", _three_years(marts, "population"))
    if people.empty:
        return []
    basis, oldest, widest = marts.kinds("population"), int(people["age"].max()), 1.05 * people["value"].max()
    charts = []
    for year, cells in groups(people, "year"):
        axes = new_axes(height=4)
        for sex, label, side, colour in (("m", "Men (left)", -1, BLUE), ("f", "Women (right)", 1, VERMILION)):
            persons = cells[cells["sex"] == sex].set_index("age")["value"].reindex(range(oldest + 1), fill_value=0)
            opacity = 0.55 if basis[year] in FORECASTS.values() else 0.9
            axes.stairs(side * persons, orientation="horizontal", fill=True, color=colour, alpha=opacity, label=label)
        axes.axvline(0, color="white", linewidth=1)
        axes.set(xlim=(-widest, widest), ylim=(0, oldest + 1), xlabel="People per year of age", ylabel="Age")
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: short_number(abs(value))))
        add_legend(axes)
        total = max(cells["value"].sum(), 1)
        young, old = (cells["value"][ages].sum() / total for ages in (cells["age"] < 20, cells["age"] >= 65))
        alt = f"Population pyramid of {year}: {total:,} people, {young:.0%} under 20 and {old:.0%} aged 65 or more."
        charts.append(finish(axes, f"{year} ({basis[year]}): {total:,} people", alt))
    return charts


def _draw_by_basis(axes: Axes, values: dict[int, float], basis: dict[int, str], colour: str) -> None:
    # Year less position is constant along consecutive years, so a gap in the data stays a gap in the line.
    runs = groupby(enumerate(values), lambda item: (item[1] - item[0], basis.get(item[1], "estimated")))
    for (_, kind), run in runs:
        years = [year for _, year in run]
        if years[0] - 1 in values:
            years.insert(0, years[0] - 1)
        marker = "" if len(years) > 1 else "o"
        heights = [values[year] for year in years]
        axes.plot(years, heights, color=colour, linestyle=_LINE_STYLES[kind], marker=marker, markersize=4)


def series(marts: Marts) -> list[Chart]:
    charts = []
    for title, lines in _SERIES.items():
        axes, described, forecast, continued = new_axes(), [], set(), set()
        for (label, mart, value, where), colour in zip(lines, (BLUE, VERMILION), strict=False):
            if not (values := marts.series(mart, value, where)):
                continue
            basis = marts.kinds(mart, column="total_basis")
            _draw_by_basis(axes, values, basis, colour)
            axes.plot([], [], "s", color=colour, label=label)
            forecast |= {year for year in values if basis.get(year) in FORECASTS.values()}
            continued |= {year for year in values if basis.get(year) == "continuation"}
            ends = (f"{short_number(float(f'{values[year]:.3g}'))} in {year}" for year in (min(values), max(values)))
            described.append(f"{label}: {', '.join(ends)}.")
        shade_years(axes, forecast)
        shade_years(axes, continued, CONTINUATION_SHADE)
        if described:
            add_legend(axes)
            charts.append(finish(axes, title, f"{title}, by year. {' '.join(described)}"))
    return charts


def schedules(marts: Marts) -> list[Chart]:
    charts = [
        _schedule(marts, "birth_probabilities", "probability", "f", "Probability of giving birth"),
        _schedule(marts, "life_tables", "death_probability", "f", "Probability of dying, women"),
        _schedule(marts, "life_tables", "death_probability", "m", "Probability of dying, men"),
    ]
    return [chart for chart in charts if chart]


def _schedule(marts: Marts, mart: str, value: str, sex: str, title: str) -> Chart | None:
    cells = marts.by_age(mart, value, _three_years(marts, mart))
    if cells.empty:
        return None
    is_mortality, basis, axes = mart == "life_tables", marts.kinds(mart), new_axes(height=3.4)
    # The open last age is no single year, and a logarithmic axis has no zero.
    shown = cells["age"] < marts.constants["max_age"] if is_mortality else cells["age"].between(12, 52)
    years = groups(cells[shown & (cells["sex"] == sex)], "year")
    for (year, ages), colour in zip(years, (ORANGE, BLUE, INK), strict=False):
        is_forecast = basis[year] in FORECASTS.values()
        heights = ages["value"].where(ages["value"] > 0) if is_mortality else ages["value"]
        label = f"{year} {basis[year]}" if is_forecast else str(year)
        axes.plot(ages["age"], heights, "--" if is_forecast else "-", color=colour, label=label, linewidth=1.6)
        between_gaps = heights.shift(1).isna() & heights.shift(-1).isna()
        axes.plot(ages["age"][between_gaps], heights[between_gaps], ".", color=colour, markersize=3)
    if is_mortality:
        axes.set(yscale="log", ylim=(1e-5, 1))
        axes.yaxis.set_minor_locator(NullLocator())
    axes.yaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{100 * share:g}%"))
    axes.set_xlabel("Age")
    add_legend(axes)
    listed = ", ".join(str(year) for year, _ in years)
    return finish(axes, title, f"{title}, by age, in {listed}{', on a logarithmic scale' if is_mortality else ''}.")
