"""Fit the seed `fitted_constants`: each trial, with the values that its constants may take."""

from collections.abc import Callable
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from evidence.counts import Files
from evidence.search import Grids, Trial, search
from evidence.trials import ages, events, households, housing, shares, trend
from python_udfs.project import fitted_constants

GRIDS: dict[Callable[[Files], Trial], Grids] = {
    ages.misplaced_people: {
        "yearly_turnover": (0.02, 0.04, 0.07, 0.1, 0.14),
        "turnover_of_the_young": (0.02, 0.04, 0.07, 0.1, 0.14),
        "people_of_history": (100, 300, 1000),
        "people_of_schedule": (30, 100, 300),
        "children_of_shrinkage": (15, 50, 150),
    },
    ages.old_people_near_homes: {"held_of_a_home": (0, 0.25, 0.5, 0.75, 1)},
    trend.states_migration: {
        "fading_of_migration": (0.2, 0.4, 0.6, 0.8),
        "kept_by_a_state": (0.4, 0.7, 1),
        "years_of_lasting_migration": (10, 20, 30),
    },
    trend.austrias_fertility: {"fading_of_fertility": (0.8, 0.9, 0.95, 1)},
    shares.later_totals: {
        "own_part_of_trend": (0.4, 0.7, 1),
        "people_at_half_own_part": (500, 1500, 5000),
        "neighbourhood_metres": (2500, 5000, 10_000),
        "fading_of_growth": (0.93, 0.96, 0.985),
        "fading_of_decline": (0.96, 0.985, 0.995),
    },
    shares.earlier_totals: {"fading_backwards": (0.9, 0.95, 0.985)},
    shares.earlier_towns: {"people_at_half_backward_trend": (5000, 20_000, 100_000)},
    shares.viennas_quarters: {"fading_in_vienna": (0.8, 0.9, 0.95, 0.985), "room_in_vienna": (0.05, 0.1, 0.2, 0.4)},
    shares.neighbours_errors: {
        "nearest_correlation": (0.1, 0.25, 0.4, 0.55),
        "correlation_metres": (4000, 8000, 15_000, 30_000),
    },
    housing.growth_by_dwellings: {"persons_per_dwelling": (1, 1.25, 1.5, 1.75, 2, 2.25)},
    housing.ages_of_arrivals: {"arriving_children": (0.15, 0.19, 0.23, 0.27), "arriving_old": (0, 0.03, 0.07, 0.14)},
    events.districts_births: {
        "births_of_shrinkage": (30, 90, 220, 600),
        "fading_of_district_fertility": (0.8, 0.9, 0.95, 1),
    },
    events.districts_deaths: {"deaths_of_shrinkage": (90, 220, 600, 1500, 4000)},
    events.municipal_deaths: {"local_deaths_of_shrinkage": (3, 8, 20, 50, 120)},
    households.austrias_level: {"level_of_households": (1, 1.025, 1.05, 1.075)},
    households.later_households: {"fading_of_households": (0.95, 0.965, 0.975, 0.985, 1)},
    households.intervals_from_a_count: {
        "chance_of_households": (0.4, 0.5, 0.6, 0.7, 0.85),
        "regional_error_of_households": (0.005, 0.01, 0.015, 0.02),
        "national_error_of_households": (0.006, 0.012, 0.018),
    },
    households.intervals_without_a_count: {"spread_of_households": (0.06, 0.08, 0.1, 0.12, 0.15)},
}


def refitted(built: DuckDBPyConnection, data: Path, truth: Path) -> pd.DataFrame:
    """Each search starts from the seed, and from what the searches before it have found."""
    constants, found = dict(fitted_constants()), []
    for trial, grids in GRIDS.items():
        found.append(search(trial(Files(built, data, truth)), grids, constants))
        constants.update(zip(found[-1]["name"], found[-1]["value"], strict=True))
    return pd.concat(found, ignore_index=True)
