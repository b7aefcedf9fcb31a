"""Two builds of the same files, one by each method, side by side."""

from dataclasses import dataclass

import pandas as pd

from gepoc_warehouse.report.canvas import (
    BLUE,
    ORANGE,
    VERMILION,
    Chart,
    add_legend,
    finish,
    new_axes,
    shade_years,
    show_as_errors,
)
from gepoc_warehouse.report.frames import records
from gepoc_warehouse.report.labels import QUANTITIES, error_range, signed_percent, year_span
from gepoc_warehouse.report.queries import Marts

# Label, quantity, whether by state, and whether by age group.
_MEASURES = (
    ("Population, whole country", "population", False, False),
    ("Population, worst state", "population", True, False),
    ("Population, worst state and age group", "population", True, True),
    *((f"{QUANTITIES[flow]}, whole country", flow, False, False) for flow in ("births", "deaths", "emigrants")),
)
# SC5 is SC2 run for longer, so its observed years would repeat SC2's.
_RUNS = (("SC2", "observed"), ("SC2", "forecast"), ("SC5", "forecast"))


@dataclass(frozen=True)
class WorstError:
    percent: str
    where: str
    years: str
    is_counted: bool


@dataclass(frozen=True)
class ComparisonTable:
    title: str
    period: str
    rows: list[tuple[str, list[WorstError | None]]]


@dataclass(frozen=True)
class Comparison:
    methods: list[str]
    tables: list[ComparisonTable]
    charts: list[Chart]


def comparison(marts: Marts, other: Marts) -> Comparison:
    builds = sorted((marts, other), key=lambda build: (build.method != "paper", build.method))
    errors = [build.errors_of_both_sexes() for build in builds]
    columns = [(build.method, frame, "") for build, frame in zip(builds, errors, strict=True)]
    if not errors[-1].empty and (errors[-1]["scenario"] == "SC2_unaligned").any():
        columns.append((f"{builds[-1].method}, unaligned", errors[-1], "_unaligned"))
    tables = []
    for scenario, period in _RUNS:
        rows = [
            (
                label,
                [
                    _worst(marts, frame, scenario + suffix, period, quantity, by_state, by_age)
                    for _, frame, suffix in columns
                ],
            )
            for label, quantity, by_state, by_age in _MEASURES
        ]
        if rows := [(label, cells) for label, cells in rows if any(cells)]:
            tables.append(ComparisonTable(f"{scenario}, {period} years", period, rows))
    return Comparison([title for title, _, _ in columns], tables, _total_error_charts(builds))


def _worst(
    marts: Marts, errors: pd.DataFrame, scenario: str, period: str, quantity: str, by_state: bool, by_age: bool
) -> WorstError | None:
    if errors.empty:
        return None
    rows = errors[
        (errors["scenario"] == scenario)
        & (errors["period"] == period)
        & (errors["quantity"] == quantity)
        & ((errors["region_id"] != "AT") == by_state)
        & ((errors["age_group"] != "all") == by_age)
    ]
    if rows.empty:
        return None
    worst = max(records(rows), key=lambda row: max(-row.e_min, row.e_max))
    where = (marts.name(worst.region_id) if by_state else "") + (f", {worst.age_group}" if by_age else "")
    years = year_span(rows["first_year"].min(), rows["last_year"].max())
    percent = signed_percent(max(worst.e_min, worst.e_max, key=abs))
    return WorstError(percent, where, years, bool(rows["is_counted"].all()))


def _total_error_charts(builds: list[Marts]) -> list[Chart]:
    axes, described, forecast = new_axes(), [], set()
    first, second = (build.validation_series() for build in builds)
    for label, series, suffix, colour, style in (
        (builds[0].method, first, "", VERMILION, "--"),
        (builds[1].method, second, "", BLUE, "-"),
        ("unaligned", second, "_unaligned", ORANGE, ":"),
    ):
        if series.empty:
            continue
        totals = series.query("quantity == 'population' and region_id == 'AT' and sex == 'all' and age_group == 'all'")
        scenario = "SC5" if (totals["scenario"] == "SC5").any() else "SC2"
        if (totals := totals[totals["scenario"] == scenario + suffix]).empty:
            continue
        error, marker = totals["error"], "o" if len(totals) == 1 else ""
        axes.plot(totals["year"], error, color=colour, linestyle=style, marker=marker, label=label)
        described.append(f"{label} ({scenario}) is off by {error_range(error.min(), error.max())} per cent")
        forecast |= set(totals["year"][totals["period"] == "forecast"])
    if not described:
        return []
    shade_years(axes, forecast)
    show_as_errors(axes)
    add_legend(axes)
    title = "Relative error of the simulated total population"
    return [finish(axes, title, f"{title}, by year: {'; '.join(described)}.")]
