"""Where people go when they move house."""

import numpy as np
import pandas as pd

from gepoc_sources.sample.sizes import Reach
from gepoc_sources.sample.world.axes import AGES, Counts, Floats
from gepoc_sources.sample.world.plane import KM_PER_DEGREE_EAST, KM_PER_DEGREE_NORTH

PULL_BY_LIFE_STAGE = (
    {"city": 0.82, "suburb": 1.25, "rural": 1.0},  # families
    {"city": 1.50, "suburb": 0.85, "rural": 0.85},  # young adults
    {"city": 0.80, "suburb": 1.05, "rural": 1.1},  # later life
)
LIFE_STAGE_BY_AGE = np.select([AGES < 18, AGES < 29, AGES < 50], [0, 1, 0], default=2)
BALANCING_SWEEPS = 60


class Gravity:
    """Destination probabilities by life stage and origin, so no array has units twice and ages too."""

    def __init__(self, units: pd.DataFrame, reach: Reach) -> None:
        self._unit_count = len(units)
        flows = _balanced_flows(units, reach)
        pulled = np.concatenate([flows * units["kind"].map(pull).to_numpy() for pull in PULL_BY_LIFE_STAGE])
        cumulative = pulled.cumsum(axis=1)
        # Row r covers (r, r + 1], so that one search serves movers from all origins.
        self._thresholds = (cumulative / cumulative[:, -1:] + np.arange(len(pulled))[:, None]).ravel()

    def draw_destinations(self, origins: Counts, ages: Counts, rng: np.random.Generator) -> Counts:
        rows = LIFE_STAGE_BY_AGE[ages] * self._unit_count + origins
        found = np.searchsorted(self._thresholds, rows + rng.random(len(rows)), side="right")
        return np.asarray(np.minimum(found - rows * self._unit_count, self._unit_count - 1))


def _balanced_flows(units: pd.DataFrame, reach: Reach) -> Floats:
    """Symmetric flows whose margins are the units' sizes: gravity alone would drain remote units."""
    x = ((units["west"] + units["east"]) / 2).to_numpy() * KM_PER_DEGREE_EAST
    y = ((units["south"] + units["north"]) / 2).to_numpy() * KM_PER_DEGREE_NORTH
    closeness = (np.hypot(x[:, None] - x, y[:, None] - y) + reach.near_km) ** -reach.decay
    closeness[np.diag_indices(len(units))] *= reach.home_advantage
    people = units["base_people"].to_numpy()
    mass = people
    for _ in range(BALANCING_SWEEPS):
        mass = np.sqrt(mass * people / (closeness * mass).sum(axis=1))
    return np.asarray(mass[:, None] * closeness * mass)
