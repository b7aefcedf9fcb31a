"""Run the agent-based model on the warehouse's parameters."""

import math
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from datetime import date
from pathlib import Path

import pandas as pd

from gepoc_warehouse.database import SYNTHETIC_NOTICE, connect, is_synthetic
from gepoc_warehouse.options import add_database, positive_integer, seed
from gepoc_warehouse.simulator import Settings, simulate
from gepoc_warehouse.simulator.record import file_names
from gepoc_warehouse.simulator.settings import LARGEST_SCALE, STEPS_PER_YEAR
from python_udfs.project import read_seed

_ROW = "  {:<20} {:<9} {:<9}  {:>12}  {:>13}"


def add_arguments(parser: ArgumentParser) -> None:
    scenarios = dict(read_seed("simulation_scenarios")[["scenario", "description"]].to_numpy())
    listed = "; ".join(f"{name}: {description}" for name, description in scenarios.items())
    parser.add_argument(
        "scenario",
        type=str.upper,
        choices=list(scenarios),
        metavar="SCENARIO",
        help=f"{listed} (default: SC2)",
        nargs="?",
        default="SC2",
    )
    add_database(parser)
    parser.add_argument("--out", type=Path, metavar="DIR", help="default: simulation/SCENARIO")
    parser.add_argument("--runs", type=positive_integer, default=Settings.runs, metavar="N", help="default: 9")
    parser.add_argument("--seed", type=seed, default=Settings.seed, metavar="N")
    parser.add_argument("--scale", type=_scale, metavar="S", help="agents per person")
    parser.add_argument("--step", choices=list(STEPS_PER_YEAR), help="length of a macro step")
    parser.add_argument("--start", type=positive_integer, metavar="YEAR", help="start on 1 January of this year")
    parser.add_argument("--end", type=positive_integer, metavar="YEAR", help="end on 1 January of this year")
    parser.add_argument("--agents-at", type=_day, metavar="DATE", help="write the first run's agents at YYYY-MM-DD")
    parser.add_argument("--coordinates", action="store_true", help="give those agents longitude and latitude")
    parser.add_argument("--events", action="store_true", help="write the first run's births, deaths and moves")
    parser.add_argument("--within", metavar="PLACE", help="run this state or district alone")
    parser.add_argument("--module", action="append", metavar="FILE.py:CLASS", help="your own model; may be repeated")
    parser.add_argument(
        "--workers", type=positive_integer, metavar="N", help="runs at a time (default: the cores, up to 8)"
    )
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster; waits for its workers")


def run(options: Namespace) -> None:
    directory = options.out or Path("simulation") / options.scenario
    settings = Settings(
        scenario=options.scenario,
        runs=options.runs,
        seed=options.seed,
        scale=options.scale,
        steps_per_year=STEPS_PER_YEAR.get(options.step),
        start_year=options.start,
        end_year=options.end,
        agents_at=options.agents_at or _only_day(options.start, options.end),
        with_coordinates=options.coordinates,
        workers=options.workers,
        scheduler=options.scheduler,
        within=options.within,
        with_events=options.events,
        modules=tuple(options.module or ()),
    )
    errors = simulate(options.database, settings, directory)
    if errors:
        _print_errors(errors.to_pandas(), settings.runs)
    print(f"Wrote {', '.join(file_names(settings))} to {directory}.")
    with connect(options.database) as connection:
        if is_synthetic(connection):
            print(SYNTHETIC_NOTICE)


def _only_day(start: int | None, end: int | None) -> date | None:
    """A run without a year to simulate has nothing to give but its agents."""
    return date(start, 1, 1) if start and start == end and start <= date.max.year else None


def _print_errors(errors: pd.DataFrame, runs: int) -> None:
    totals = errors.query("region_id == 'AT' and sex == 'all' and age_group == 'all'")
    print(f"Errors of the mean of {runs} run(s), for Austria, as (simulated - reference) / reference:")
    print(_ROW.format("quantity", "period", "years", "lowest error", "highest error"))
    for row in totals.itertuples():
        years = f"{row.first_year}-{row.last_year}"
        print(_ROW.format(row.quantity, row.period, years, f"{row.e_min:+.2%}", f"{row.e_max:+.2%}"))


def _scale(text: str) -> float:
    try:
        scale = float(text)
    except ValueError:
        scale = math.nan
    if not 0 < scale <= LARGEST_SCALE:
        raise ArgumentTypeError(f"must be a number above 0 and at most {LARGEST_SCALE}, such as 0.1")
    return scale


def _day(text: str) -> date:
    try:
        return date.fromisoformat(f"{text}-01-01" if len(text) == 4 else text)
    except ValueError:
        raise ArgumentTypeError("must be a date such as 2030-07-01, or a year") from None
