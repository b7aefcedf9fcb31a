"""Births by mother's age from a total and a mean age (paper, section 6.2.1)."""

from typing import NamedTuple

import numpy as np

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.bfgs import ForecastFit, least_squares

_BIRTHS_UNIT = 100  # the paper's weight: 100 births count as much as a year of mean age


class Gaussian(NamedTuple):
    """The paper's bell curve, fitted for one state and year.

    Its parameters are births (in units of 100), centre and standard deviation. Taking births in
    place of the height describes the same curves, and keeps the targets from pulling at each other.
    """

    ages: Floats
    anchor: Floats
    births: float
    mean_age: float

    def shape(self, parameters: Floats) -> Floats:
        weights: Floats = np.exp(-0.5 * ((self.ages - parameters[1]) / parameters[2]) ** 2)
        return weights / float(weights.sum())

    def residuals(self, parameters: Floats) -> tuple[Floats, Floats]:
        _, centre, spread = parameters
        shape = self.shape(parameters)
        mean_age = shape @ self.ages
        variance = shape @ (self.ages - mean_age) ** 2
        distance = (self.ages - centre) / spread
        log_slopes = np.stack([np.zeros_like(distance), distance, distance**2], axis=1) / spread

        # Two targets leave one parameter free, so the third residual keeps the observed width.
        values = [parameters[0] - self.births / _BIRTHS_UNIT, mean_age - self.mean_age, variance**0.5 - self.anchor[2]]
        slopes = [
            np.array([1.0, 0, 0]),
            shape * (self.ages - mean_age) @ log_slopes,
            shape * ((self.ages - mean_age) ** 2 - variance) @ log_slopes / (2 * variance**0.5),
        ]
        return np.array(values), np.stack(slopes)


def gaussian_problem(ages: Floats, women: Floats, reference_rates: Floats, births: float, mean_age: float) -> Gaussian:
    midpoints = ages + 0.5
    centre = np.average(midpoints, weights=reference_rates)
    spread = np.sqrt(np.average((midpoints - centre) ** 2, weights=reference_rates))
    anchor = np.array([reference_rates @ women / _BIRTHS_UNIT, centre, spread])
    return Gaussian(midpoints, anchor, births, centre if np.isnan(mean_age) else mean_age)


def fit_gaussian(ages: Floats, women: Floats, reference_rates: Floats, births: float, mean_age: float) -> ForecastFit:
    """Births at each of `ages`, scaled to the total. Age a counts as a + 0.5.

    Without a `mean_age` (NaN) the reference's stays. The residual is the miss of the mean age, in years.
    """
    problem = gaussian_problem(ages, women, reference_rates, births, mean_age)
    bounds = [(0, np.inf), (ages[0], ages[-1]), (1, 20)]
    parameters, status, iterations = least_squares(problem.residuals, problem.anchor, bounds)
    weights = problem.shape(parameters) * women
    residual = float(abs(problem.residuals(parameters)[0][1]))
    miss = float(ratio(parameters[0] * _BIRTHS_UNIT - births, births))
    return ForecastFit(births * ratio(weights, weights.sum()), status, iterations, residual, miss)
