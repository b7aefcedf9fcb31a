"""The spread of the runs that `gepoc simulate` wrote."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import pyarrow.dataset

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.report import canvas
from gepoc_warehouse.report.canvas import BLUE, VERMILION, Chart
from gepoc_warehouse.report.frames import groups, records
from gepoc_warehouse.report.labels import error_range
from gepoc_warehouse.report.queries import Marts
from gepoc_warehouse.simulator.record import CENSUS, ERRORS, RECORD, files_of_earlier_study

_TOTALS = """
    select run, year, coalesce('AT-' || state, 'AT') as region_id, sum(persons) as simulated
    from (select *, region_id[1] as state from census where quantity = 'population')
    group by run, year, rollup (state)
    order by all
"""


@dataclass(frozen=True)
class AgentRuns:
    settings: dict[str, Any]
    expected_scenario: str | None
    charts: list[Chart]


def agent_runs(marts: Marts, series: pd.DataFrame, folder: Path) -> AgentRuns:
    if not {RECORD, CENSUS, ERRORS} <= files_of_earlier_study(folder):
        raise UsageError(
            f"{folder} does not hold {RECORD}, {CENSUS} and {ERRORS} as `gepoc simulate` wrote them. "
            "--runs names the folder that it writes, such as simulation/SC7."
        )
    settings = json.loads((folder / RECORD).read_bytes())
    with duckdb.connect() as connection:
        totals = connection.register("census", pyarrow.dataset.dataset(folder / CENSUS)).execute(_TOTALS).df()
    people = marts.state_population().reindex(columns=["year", "region_id", "persons"])
    totals = totals.merge(people, how="left", on=["year", "region_id"])
    totals["error"] = (totals["simulated"] - totals["persons"]) / totals["persons"].clip(lower=1)
    if difference := _difference(marts, settings, totals, pd.read_csv(folder / ERRORS)):
        raise UsageError(
            f"The runs in {folder} belong to another database: {difference}. Run `gepoc simulate` on this one."
        )

    # SC7 differs from SC2 only in its number of agents, so both have the same expected value.
    scenario = "SC2" if settings["scenario"] == "SC7" else settings["scenario"]
    expected = _expected(series, scenario, settings)
    charts = [_spread(rows, expected.get(region), marts, region) for region, rows in groups(totals, "region_id")]
    return AgentRuns(settings, scenario if expected else None, charts)


def _difference(marts: Marts, settings: dict[str, Any], totals: pd.DataFrame, errors: pd.DataFrame) -> str | None:
    """The errors that the runs recorded must come out again against this database's population."""
    if settings["data"] != (data := "synthetic" if marts.is_synthetic else "published"):
        return f"they ran on {settings['data']} data, and this one has {data} data"
    if settings.get("method", marts.method) != marts.method:
        return f"they ran on the method {settings['method']}, and this one was built with {marts.method}"
    if not (unknown := totals["year"][totals["persons"].isna()]).empty:
        return f"this one has no population for {unknown.min()}"
    means = totals.groupby(["region_id", "year"])["error"].mean()
    for row in records(errors.query("quantity == 'population' and sex == 'all' and age_group == 'all'")):
        found = means.get(row.region_id, pd.Series([-1.0]))
        if not all(np.isclose(found, error, rtol=0, atol=1e-7).any() for error in (row.e_min, row.e_max)):
            return f"they were compared with another {row.period} population"
    return None


def _expected(series: pd.DataFrame, scenario: str, settings: dict[str, Any]) -> dict[str, pd.DataFrame]:
    """By region, if the database has the expected value of a run with the same start and steps."""
    if series.empty or settings["steps_per_year"] != (12 if scenario == "SC6" else 1):
        return {}
    rows = series.query("quantity == 'population' and sex == 'all' and age_group == 'all'")
    rows = rows[(rows["scenario"] == scenario) & (rows["year"] <= settings["end_year"])]
    return dict(groups(rows, "region_id")) if rows["year"].min() == settings["start_year"] + 1 else {}


def _spread(rows: pd.DataFrame, expected: pd.DataFrame | None, marts: Marts, region: str) -> Chart:
    axes = canvas.new_axes(height=2.8)
    errors = rows.groupby("year")["error"].agg(["min", "mean", "max"])
    axes.fill_between(errors.index, errors["min"], errors["max"], color=BLUE, alpha=0.25, linewidth=0, label="Range")
    axes.plot(errors.index, errors["mean"], color=BLUE, label="Mean")
    if expected is not None:
        axes.plot(expected["year"], expected["error"], "--", color=VERMILION, label="Expected")
    canvas.show_as_errors(axes)
    canvas.shade_years(axes, errors.index[errors.index > marts.census_year])
    canvas.add_legend(axes)
    title, spread = marts.name(region), error_range(rows["error"].min(), rows["error"].max())
    return canvas.finish(axes, title, f"{title}: single runs miss the population by {spread} per cent.")
