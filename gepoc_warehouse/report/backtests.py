"""How the estimates do in years that they have not seen."""

import math
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from gepoc_warehouse.report import canvas
from gepoc_warehouse.report.canvas import BLUE, VERMILION, Chart
from gepoc_warehouse.report.frames import groups, records
from gepoc_warehouse.report.labels import QUANTITIES, first_age, signed_percent
from gepoc_warehouse.report.municipal_maps import MunicipalMaps
from gepoc_warehouse.report.queries import Marts
from python_udfs.years import describe_years

_TITLES = QUANTITIES | {"population": "Municipal totals", "population_by_age": "By municipality, sex and age"}
# Each class of municipalities, with its least and its greatest number of people.
_SIZES = {
    "All municipalities": (1, math.inf),
    "Under 1,000 people": (1, 999),
    "1,000 to 4,999": (1000, 4999),
    "5,000 or more": (5000, math.inf),
}


@dataclass(frozen=True)
class Table:
    title: str
    methods: list[str]
    rows: list[tuple[str, list[str]]]


@dataclass(frozen=True)
class Backtest:
    events: list[Table]
    population: list[Table]
    years: str
    by_size: list[Table]
    charts: list[Chart]
    maps: list[Chart]
    forecasts: list[Any] = field(default_factory=list)


def backtest(marts: Marts, maps: MunicipalMaps) -> Backtest | None:
    errors, tested = marts.backtest_errors(), marts.backtest_population()
    if errors.empty and tested.empty:
        return None
    tables = {} if errors.empty else {name: _misplaced(marts, name, rows) for name, rows in groups(errors, "quantity")}
    population = [tables.pop(name) for name in ("population", "population_by_age") if name in tables]
    if tested.empty:
        return Backtest(list(tables.values()), population, "", [], [], [])
    tested["size_of_error"] = tested["error"].abs()
    return Backtest(
        list(tables.values()),
        population,
        describe_years(sorted(set(tested["year"].tolist()))),
        [
            _by_size(tested, "size_of_error", "Mean absolute error"),
            _by_size(tested, "is_covered", "Within the interval"),
        ],
        [
            _by_years_ahead(tested, "size_of_error", "Mean absolute error of the municipal totals"),
            _by_years_ahead(tested, "is_covered", "Municipalities within their 80% interval"),
        ],
        maps.errors(tested),
        list(records(marts.backtest_forecast())),
    )


def _misplaced(marts: Marts, quantity: str, errors: pd.DataFrame) -> Table:
    methods = sorted(set(errors["method"]))
    cells = {
        (row.region_id, row.age_group, row.method): f"{100 * row.misplaced_share:.2f} ({signed_percent(row.bias)})"
        for row in records(errors)
    }
    keys = sorted({key[:2] for key in cells}, key=lambda key: (key[0], first_age(key[1])))
    rows = [
        (
            marts.name(region) if ages == "all" else f"Aged {ages}",
            [cells.get((region, ages, method), "") for method in methods],
        )
        for region, ages in keys
    ]
    return Table(_TITLES.get(quantity, quantity), methods, rows)


def _by_size(tested: pd.DataFrame, column: str, title: str) -> Table:
    methods, rows = sorted(set(tested["method"])), []
    for label, limits in _SIZES.items():
        means = tested[tested["counted"].between(*limits)].groupby("method")[column].mean().dropna()
        if not means.empty:
            rows.append((label, [f"{means[method]:.1%}" if method in means else "" for method in methods]))
    return Table(title, methods, rows)


def _by_years_ahead(tested: pd.DataFrame, column: str, title: str) -> Chart:
    axes, described = canvas.new_axes(), []
    for method, rows in groups(tested, "method"):
        means = rows.groupby("years_ahead")[column].mean().astype(float)
        colour, style = (VERMILION, "o--") if method == "paper" else (BLUE, "o-")
        axes.plot(means.index, means, style, color=colour, markersize=4, label=method)
        described.append(f"{method} has {means.iloc[-1]:.1%} after {means.index[-1]} years")
    if column == "is_covered":
        axes.axhline(0.8, color=canvas.INK, linewidth=0.8, zorder=1)
        axes.set_ylim(top=1.02)
    axes.set(xlabel="Years ahead", xlim=(0, tested["years_ahead"].max() + 0.5))
    axes.set_ylim(bottom=0)
    axes.yaxis.set_major_formatter(lambda share, _: f"{round(100 * share, 6):g}%")
    canvas.add_legend(axes)
    return canvas.finish(axes, title, f"{title}, by years ahead: {'; '.join(described)}.")
