"""The simulation against its reference, year by year."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter

from gepoc_warehouse.report.canvas import BLUE, FORECAST_SHADE, INK, VERMILION, Chart, add_legend, finish, new_axes
from gepoc_warehouse.report.frames import groups
from gepoc_warehouse.report.labels import MINUS, QUANTITIES, error_range
from gepoc_warehouse.report.queries import Marts

_LINES = {"SC1": (VERMILION, "--"), "SC2": (BLUE, "-"), "SC5": (BLUE, "-")}
_COMPARED = ("SC1", "SC2")


def validation_charts(marts: Marts) -> dict[str, list[Chart]]:
    series = marts.validation_series()
    if series.empty:
        return {}
    series["error"] = (series["simulated"] - series["reference"]) / series["reference"].clip(lower=1)
    compared = series[series["scenario"].isin(_COMPARED)]
    national = compared[compared["region_id"] == "AT"]
    states = compared[(compared["region_id"] != "AT") & (compared["quantity"] == "population")]
    charts = {
        "states": [_levels(rows, marts.name(state)) for state, rows in groups(states, "region_id")],
        "country": [
            _errors(rows, title)
            for quantity, title in QUANTITIES.items()
            if quantity not in ("internal_immigrants", "internal_arrivals", "interregional_flows")
            and not (rows := national[national["quantity"] == quantity]).empty
        ],
    }
    long_run = series[(series["scenario"] == "SC5") & (series["region_id"] == "AT")]
    if not long_run.empty and long_run["year"].max() > compared["year"].max():
        charts["long_run"] = [
            _levels(rows, QUANTITIES[quantity])
            for quantity in ("population", "births", "deaths")
            if not (rows := long_run[long_run["quantity"] == quantity]).empty
        ]
    return charts


def _levels(rows: pd.DataFrame, title: str) -> Chart:
    axes = new_axes(height=2.8)
    reference = rows.drop_duplicates("year")
    axes.plot(reference["year"], reference["reference"], color="#b4bcc4", linewidth=6, label="Reference")
    return _finish(axes, rows, "simulated", title)


def _errors(rows: pd.DataFrame, title: str) -> Chart:
    axes = new_axes(height=2.8)
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.yaxis.set_major_formatter(FuncFormatter(lambda error, _: f"{round(100 * error, 6):g}%".replace("-", MINUS)))
    return _finish(axes, rows, "error", title)


def _finish(axes: Axes, rows: pd.DataFrame, column: str, title: str) -> Chart:
    described = []
    for scenario, years in reversed(groups(rows, "scenario")):  # The dashed line on top, so both show.
        colour, style = _LINES[scenario]
        marker = "o" if len(years) == 1 else ""
        axes.plot(years["year"], years[column], color=colour, linestyle=style, marker=marker, label=scenario)
        described.append(f"{scenario} is off by {error_range(years['error'].min(), years['error'].max())} per cent")
    if not (forecast := rows["year"][rows["period"] == "forecast"]).empty:
        axes.axvspan(forecast.min() - 0.5, forecast.max(), color=FORECAST_SHADE, zorder=0)
    add_legend(axes)
    mark = "" if rows["is_counted"].all() else " †"
    return finish(axes, title + mark, f"{title}, simulation against reference: {'; '.join(described)}.")
