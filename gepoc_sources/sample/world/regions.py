"""The world summed to the nine states and to the country."""

from dataclasses import dataclass, fields

import numpy as np
import pandas as pd

from gepoc_sources.sample.world.axes import AGES, AUSTRIAN, EVENT_YEARS, FIRST_YEAR, Counts, Floats
from gepoc_sources.sample.world.history import World

COUNTRY = 0
STATES = range(1, 10)


@dataclass(frozen=True)
class RegionTotals:
    """Arrays on (year, sex, age). Migration is on (year, is_foreign, sex, age)."""

    population: Counts
    births: Counts
    deaths: Counts
    correction: Counts
    immigrants: Counts
    emigrants: Counts
    arrivals: Counts  # from other states
    departures: Counts
    moves_within: Counts

    @property
    def mean_population(self) -> Floats:
        return (self.population[:-1] + self.population[1:]) / 2


def totals_by_region(world: World) -> dict[int, RegionTotals]:
    """Keyed by state code, and COUNTRY."""
    state_of = world.units["state"].to_numpy()
    external = world.external_moves.assign(is_foreign=lambda moves: moves["citizenship"] != AUSTRIAN)
    internal = world.internal_moves
    abroad_state = state_of[external["unit"]]
    origin, destination = state_of[internal["origin"]], state_of[internal["destination"]]
    crosses = origin != destination

    # Moves that do not belong in a table are tallied under COUNTRY, which no state reads.
    migration = {
        "immigrants": _tally(external, "immigrants", abroad_state),
        "emigrants": _tally(external, "emigrants", abroad_state),
        "arrivals": _tally(internal, "persons", np.where(crosses, destination, COUNTRY)),
        "departures": _tally(internal, "persons", np.where(crosses, origin, COUNTRY)),
        "moves_within": _tally(internal, "persons", np.where(crosses, COUNTRY, origin)),
    }
    states = {
        state: RegionTotals(
            population=world.population[:, state_of == state].sum(axis=1),
            births=world.births[:, state_of == state].sum(axis=1),
            deaths=world.deaths[:, state_of == state].sum(axis=1),
            correction=world.correction[:, state_of == state].sum(axis=1),
            **{name: counts[state] for name, counts in migration.items()},
        )
        for state in STATES
    }
    return {COUNTRY: _country(list(states.values())), **states}


def _tally(moves: pd.DataFrame, column: str, states: Counts) -> Counts:
    shape = (len(STATES) + 1, len(EVENT_YEARS), 2, 2, len(AGES))
    keys = (states, moves["year"] - FIRST_YEAR, moves["is_foreign"], moves["sex"], moves["age"])
    cells = np.ravel_multi_index(keys, shape)
    return np.bincount(cells, moves[column], int(np.prod(shape))).astype(np.int64).reshape(shape)


def _country(states: list[RegionTotals]) -> RegionTotals:
    sums = {
        field.name: np.sum([getattr(state, field.name) for state in states], axis=0) for field in fields(RegionTotals)
    }
    sums["moves_within"] += sums["arrivals"]
    sums["arrivals"] = sums["departures"] = np.zeros_like(sums["arrivals"])
    return RegionTotals(**sums)
