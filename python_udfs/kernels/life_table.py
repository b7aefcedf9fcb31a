"""Life expectancy from death probabilities, with its gradient (paper, section 3.3.4).

The marts compute life tables in SQL; the fits need them inside an optimiser. Ages run along the
last axis, from 0 to an open class.
"""

import numpy as np

from python_udfs.kernels.arrays import Floats
from python_udfs.project import MAX_AGE

# The part of the life-year that those who die in it do not live.
ALPHA = np.array([0.923] + [0.5] * MAX_AGE)


def probabilities_from(rates: Floats) -> Floats:
    """Farr's formula, for deaths over the mean population."""
    probabilities: Floats = rates / (1 + ALPHA * rates)
    return probabilities


def deaths_from(probabilities: Floats, mean_population: Floats) -> tuple[Floats, Floats]:
    """Farr's formula inverted: deaths, and their derivatives by the probabilities."""
    lived = 1 - ALPHA * probabilities
    return mean_population * probabilities / lived, mean_population / lived**2


def life_expectancies(probabilities: Floats, at_ages: tuple[int, ...]) -> tuple[Floats, Floats]:
    """The expectancies (..., at_age), and their derivatives (..., at_age, age). Probabilities are below 1."""
    alive = np.ones_like(probabilities)
    np.cumprod(1 - probabilities[..., :-1], axis=-1, out=alive[..., 1:])
    lived = alive * (1 - ALPHA * probabilities)
    lived[..., -1] /= probabilities[..., -1]
    ahead = np.cumsum(lived[..., ::-1], axis=-1)[..., ::-1]

    # A death costs the rest of that year, and all that the survivors go on to live.
    cost = alive * ALPHA
    cost[..., :-1] += ahead[..., 1:] / (1 - probabilities[..., :-1])
    cost[..., -1] = alive[..., -1] / probabilities[..., -1] ** 2

    is_ahead = np.arange(MAX_AGE + 1) >= np.array(at_ages)[:, None]
    starting = alive[..., at_ages]
    return ahead[..., at_ages] / starting, -cost[..., None, :] * is_ahead / starting[..., None]
