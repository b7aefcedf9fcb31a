"""Deaths by sex and age from a total and four life expectancies (paper, section 6.3)."""

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.bfgs import ForecastFit, least_squares
from python_udfs.kernels.life_table import deaths_from, life_expectancies, probabilities_from
from python_udfs.project import MAX_AGE

TARGET_AGES = (0, 65)

_AGES = np.arange(MAX_AGE + 1)
_PAST_16, _PAST_65 = (expit(0.5 * (_AGES - age)) for age in (16, 65))
# The paper's three actuation functions: children, adults, the old.
_STAGES = np.stack([1 - _PAST_16, _PAST_16 - _PAST_65, _PAST_65])
# Rises from 0 at age 65 to 1 at the last age.
_TILT = np.maximum(_AGES - 65, 0) / (MAX_AGE - 65)

# The parameters are the logarithms of the paper's six factors, and a tilt that the paper's fit leaves at 0.
FACTOR_BOUNDS = [(np.log(0.01), np.log(10))] * 6
_TILT_BOUNDS = (-1.5, 1.5)
# There are more parameters than targets, so weak residuals hold them near the reference. No target tells
# children from adults, so children are held to the adults' improvement instead.
_ANCHOR = np.diag([0.0] * 6 + [0.03])
_ANCHOR[:6, :6] = np.kron(np.eye(2), [[0.1, -0.1, 0], [0, 0.01, 0], [0, 0, 0.01]])
_BELOW_CERTAIN = 0.999


class Mortality(NamedTuple):
    """One state and year. Arrays are (sex, age); `expectancies` are (sex, target age), NaN where unknown."""

    mean_population: Floats
    reference: Floats
    deaths: float
    expectancies: Floats
    deaths_per_year: float = 2000  # the paper's weight: so many deaths count as much as a year of expectancy

    def probabilities(self, parameters: Floats) -> tuple[Floats, Floats]:
        """The schedule (sex, age), and its derivatives (sex, the sex's three factors and the tilt, age)."""
        tilted = self.reference * np.exp(parameters[6] * _TILT)
        parts = np.exp(parameters[:6]).reshape(2, 3, 1) * _STAGES * tilted[:, None]
        schedule = parts.sum(axis=1)
        slopes = np.concatenate([parts, (schedule * _TILT)[:, None]], axis=1)
        return np.minimum(schedule, _BELOW_CERTAIN), slopes * (schedule < _BELOW_CERTAIN)[:, None]

    def residuals(self, parameters: Floats) -> tuple[Floats, Floats]:
        schedule, slopes = self.probabilities(parameters)
        deaths, death_slopes = deaths_from(schedule, self.mean_population)
        expectancies, expectancy_slopes = life_expectancies(schedule, TARGET_AGES)
        is_known = ~np.isnan(self.expectancies)

        values = np.empty(12)
        values[0] = (deaths.sum() - self.deaths) / self.deaths_per_year
        values[1:5] = np.where(is_known, expectancies - self.expectancies, 0).ravel()
        values[5:] = _ANCHOR @ parameters

        of_deaths = (slopes @ death_slopes[..., None])[..., 0] / self.deaths_per_year
        of_expectancies = expectancy_slopes @ slopes.transpose(0, 2, 1) * is_known[..., None]
        jacobian = np.zeros((12, 7))
        jacobian[0, :6], jacobian[0, 6] = of_deaths[:, :3].ravel(), of_deaths[:, 3].sum()
        jacobian[1:3, :3], jacobian[3:5, 3:6] = of_expectancies[..., :3]
        jacobian[1:5, 6] = of_expectancies[..., 3].ravel()
        jacobian[5:] = _ANCHOR
        return values, jacobian

    def fitted_deaths(self, parameters: Floats) -> Floats:
        return deaths_from(self.probabilities(parameters)[0], self.mean_population)[0]

    def largest_miss(self, parameters: Floats, scale: float) -> float:
        """Of a life expectancy, once the death rates are multiplied by `scale`."""
        rates = scale * deaths_from(self.probabilities(parameters)[0], np.ones(1))[0]
        expectancies, _ = life_expectancies(np.clip(probabilities_from(rates), 1e-12, _BELOW_CERTAIN), TARGET_AGES)
        return float(np.nan_to_num(np.abs(expectancies - self.expectancies)).max())


def fit_mortality(problem: Mortality) -> ForecastFit:
    """The paper's six-parameter fit, scaled to the total. The residual is the largest miss of an expectancy.

    Scaling all ages alike would cost a tenth of a year of life expectancy for each per cent. So the scaling
    leans on the oldest ages, where a death costs the fewest years, and the factors make up for the rest.
    """
    parameters, status, iterations = least_squares(problem.residuals, np.zeros(7), [*FACTOR_BOUNDS, (0, 0)])
    miss = float(ratio(problem.fitted_deaths(parameters).sum() - problem.deaths, problem.deaths))

    if status == "converged" and problem.deaths > 0 and not np.isnan(problem.expectancies).all():
        strict = problem._replace(deaths_per_year=problem.deaths / 10)
        parameters, status, more = least_squares(strict.residuals, parameters, [*FACTOR_BOUNDS, _TILT_BOUNDS])
        iterations += more

    deaths = problem.fitted_deaths(parameters)
    scale = float(ratio(problem.deaths, deaths.sum()))
    return ForecastFit(deaths * scale, status, iterations, problem.largest_miss(parameters, scale), miss)
