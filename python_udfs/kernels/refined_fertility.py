"""The refined method's births: the observed schedule, leant towards the target mean age."""

import numpy as np

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.bfgs import ForecastFit, least_squares
from python_udfs.kernels.smoothing import differences, smooth_ratio

_STIFFNESS = 30


def smooth_fertility(births: Floats, women: Floats) -> Floats:
    """Third differences leave a bell curve alone, and take out only the noise around the skewed one."""
    return smooth_ratio(births, women, _STIFFNESS * differences(len(births), 3))


def fit_tilted(ages: Floats, women: Floats, reference_rates: Floats, births: float, mean_age: float) -> ForecastFit:
    """Multiply the rates by exp(tilt * age): of all schedules with that mean age, the nearest to the reference.

    Unlike a shift, this does not move the end of fertile life. The residual is the miss of the mean age.
    """
    midpoints = ages + 0.5
    target = np.average(midpoints, weights=reference_rates) if np.isnan(mean_age) else mean_age

    def shape(tilt: Floats) -> Floats:
        rates: Floats = reference_rates * np.exp(tilt * (midpoints - target))
        return rates / float(rates.sum())

    def residuals(tilt: Floats) -> tuple[Floats, Floats]:
        mean = shape(tilt) @ midpoints
        return np.array([mean - target]), np.array([[shape(tilt) @ (midpoints - mean) ** 2]])

    tilt, status, iterations = least_squares(residuals, np.zeros(1), [(-2, 2)])
    weights = shape(tilt) * women
    return ForecastFit(births * ratio(weights, weights.sum()), status, iterations, abs(residuals(tilt)[0][0]), 0.0)
