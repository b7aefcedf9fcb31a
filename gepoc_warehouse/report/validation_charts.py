"""The simulation against its reference, year by year."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd
from matplotlib.axes import Axes

from gepoc_warehouse.report import canvas
from gepoc_warehouse.report.canvas import BLUE, GREEN, INK, ORANGE, PURPLE, VERMILION, Chart
from gepoc_warehouse.report.frames import groups
from gepoc_warehouse.report.labels import QUANTITIES, SCENARIOS, SEXES, STATES, error_range, first_age
from gepoc_warehouse.report.queries import Marts

_LINES = {"SC1": (VERMILION, "--"), "SC2": (BLUE, "-"), "SC5": (BLUE, "-"), "SC5_unaligned": (ORANGE, "--")}
_COLOURS = (INK, BLUE, VERMILION, GREEN, ORANGE, PURPLE, "#56b4e9")
# The scenarios that the paper compares for each quantity.
_COMPARED = dict.fromkeys(("population", "births", "deaths", "emigrants"), ("SC1", "SC2")) | dict.fromkeys(
    ("internal_emigrants", "internal_immigrants"), ("SC2", "SC3", "SC4")
)
_BREAKDOWNS = {"sex": "sex", "age_group": "age group", "region_id": "state"}


@dataclass(frozen=True)
class Validation:
    states: list[Chart]
    differences: dict[str, list[Chart]]
    variants: list[Chart]
    ages_of_movers: list[Chart]
    long_run: list[Chart]
    unaligned: list[Chart]


def validation_charts(marts: Marts, series: pd.DataFrame) -> Validation | None:
    if series.empty:
        return None
    totals = series[(series["sex"] == "all") & (series["age_group"] == "all")]
    states = _of(totals[totals["region_id"] != "AT"], "population", ("SC1", "SC2"))
    ends = series.groupby("scenario")["year"].max()
    runs_longer = ends.get("SC5", 0) > ends.get("SC2", 0)
    aligned = "SC5" if runs_longer else "SC2"
    return Validation(
        states=[_levels(rows, marts.name(state)) for state, rows in groups(states, "region_id")],
        differences={
            QUANTITIES[quantity]: charts
            for quantity, scenarios in _COMPARED.items()
            if (charts := _differences(series, quantity, scenarios))
        },
        variants=_differences(series, "population", ("SC3", "SC4", "SC6"), ["age_group", "region_id"]),
        ages_of_movers=_ages_of_movers(marts) if "SC3" in ends else [],
        long_run=_long_run(totals[totals["region_id"] == "AT"]) if runs_longer else [],
        unaligned=_differences(series, "population", (aligned, f"{aligned}_unaligned"))
        if f"{aligned}_unaligned" in ends
        else [],
    )


def _of(series: pd.DataFrame, quantity: str, scenarios: Sequence[str]) -> pd.DataFrame:
    return series[(series["quantity"] == quantity) & series["scenario"].isin(scenarios)]


def _long_run(national: pd.DataFrame) -> list[Chart]:
    rows = national[national["scenario"].isin(("SC5", "SC5_unaligned"))]
    events = rows[rows["quantity"].isin(("births", "deaths", "emigrants"))]
    return [
        _levels(rows[rows["quantity"] == "population"], "Population"),
        _panels(events, "quantity", "Differences in the events"),
    ]


def _levels(rows: pd.DataFrame, title: str) -> Chart:
    axes = canvas.new_axes(height=2.8)
    reference = rows.drop_duplicates("year")
    axes.plot(reference["year"], reference["reference"], color="#b4bcc4", linewidth=6, label="Reference")
    # The dashed line on top, so both show.
    for scenario, years in sorted(groups(rows, "scenario"), key=lambda group: _LINES[group[0]][1]):
        colour, style = _LINES[scenario]
        marker = "o" if len(years) == 1 else ""
        axes.plot(years["year"], years["simulated"], color=colour, linestyle=style, marker=marker, label=scenario)
    canvas.shade_years(axes, rows["year"][rows["period"] == "forecast"])
    canvas.add_legend(axes)
    return _finish(axes, rows, title)


def _differences(
    series: pd.DataFrame, quantity: str, scenarios: Sequence[str], columns: Sequence[str] = tuple(_BREAKDOWNS)
) -> list[Chart]:
    """A chart for each breakdown, with a panel for each scenario. The chart by sex also has the total."""
    rows = _of(series, quantity, scenarios)
    by_age, by_state = rows["age_group"] != "all", rows["region_id"] != "AT"
    parts = {"sex": rows[~by_age & ~by_state], "age_group": rows[by_age], "region_id": rows[by_state]}
    charts = []
    for column in columns:
        if not parts[column].empty:
            by = "age of the mother" if (quantity, column) == ("births", "age_group") else _BREAKDOWNS[column]
            charts.append(_panels(parts[column], column, f"{QUANTITIES[quantity]}, by {by}"))
    return charts


def _panels(rows: pd.DataFrame, column: str, title: str) -> Chart:
    keys = sorted(set(rows[column]), key=lambda key: (first_age(key), key))
    scenarios = groups(rows, "scenario")
    panels = canvas.new_panels(len(scenarios))
    for axes, (scenario, of_scenario) in zip(panels, scenarios, strict=True):
        for position, key in enumerate(keys):
            years = of_scenario[of_scenario[column] == key]
            axes.plot(
                years["year"].to_numpy(),
                years["error"].to_numpy(),
                color=_COLOURS[position % len(_COLOURS)],
                linestyle="-" if position < len(_COLOURS) else "--",
                linewidth=1.2,
                marker="o" if len(years) == 1 else "",
                label=(SEXES | STATES | QUANTITIES).get(key, key),
            )
        axes.set_title(f"{scenario}: {SCENARIOS[scenario]}", loc="left", fontsize=10, y=1, pad=4)
        canvas.show_as_errors(axes)
        canvas.shade_years(axes, rows["year"][rows["period"] == "forecast"])
    panels[0].legend(loc="lower right", bbox_to_anchor=(1, 1.17), ncols=5, borderaxespad=0, fontsize=9.5)
    return _finish(panels[0], rows, title)


def _finish(axes: Axes, rows: pd.DataFrame, title: str) -> Chart:
    described = "; ".join(
        f"{scenario} is off by {error_range(years['error'].min(), years['error'].max())} per cent"
        for scenario, years in groups(rows, "scenario")
    )
    mark = "" if rows["is_counted"].all() else " †"
    return canvas.finish(axes, title + mark, f"{title}, simulation against reference: {described}.")


def _ages_of_movers(marts: Marts) -> list[Chart]:
    """The paper's example of why a mover's destination must depend on age."""
    axes, described = canvas.new_axes(height=3.4), []
    lines = [("internal_immigrants", "To", "AT-1")]
    lines += [("internal_emigrants", "From", state) for state in ("AT-1", "AT-3", "AT-9")]
    for (mart, direction, state), colour in zip(lines, _COLOURS, strict=False):
        if not (ages := marts.ages_of_movers(mart, state).dropna()).empty:
            label = f"{direction} {STATES[state]}"
            axes.plot(ages["age"], ages["share"], color=colour, linewidth=1.4, label=label)
            described.append(f"{label}: most are aged {ages.set_index('age')['share'].idxmax()}")
    if not described:
        return []
    axes.yaxis.set_major_formatter("{x:.0%}")
    axes.set_xlabel("Age")
    axes.legend()
    title = f"Ages of movers before {marts.census_year}, as shares"
    return [canvas.finish(axes, title, f"{title}. {'; '.join(described)}.")]
