"""The refined method's reference mortality: smooth over age, and moving on with its trend."""

import numpy as np

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.smoothing import differences, smooth, smooth_ratio
from python_udfs.project import MAX_AGE

_RECENT_YEARS = 5

# Infants are a case apart, so nothing ties age 0 to age 1 in the country's schedule.
_COUNTRY_ROUGHNESS = 10 * differences(MAX_AGE + 1, 2)[1:]
_STATE_ROUGHNESS = 100 * differences(MAX_AGE + 1, 1)
_TREND_ROUGHNESS = 1000 * differences(MAX_AGE + 1, 1)
# Nobody knows that a trend lasts, so it fades to a third in this time.
_YEARS_OF_FADING = 40


def reference_mortality(years: Floats, deaths: Floats, exposure: Floats) -> tuple[Floats, Floats, float]:
    """From one sex's (year, state, age): death rates (state, age), their yearly log change, and the year they are of.

    A state's schedule is the country's times a slowly varying ratio, so thin ages borrow from the country.
    """
    recent_deaths, recent_exposure = (each[-_RECENT_YEARS:].sum(axis=0) for each in (deaths, exposure))
    country = smooth_ratio(recent_deaths.sum(axis=0), recent_exposure.sum(axis=0), _COUNTRY_ROUGHNESS)
    states = [
        country * smooth_ratio(died, at_risk * country, _STATE_ROUGHNESS)
        for died, at_risk in zip(recent_deaths, recent_exposure, strict=True)
    ]
    trend = _trend(years, deaths.sum(axis=1), exposure.sum(axis=1))
    return np.stack(states), trend, float(years[-_RECENT_YEARS:].mean())


def _trend(years: Floats, deaths: Floats, exposure: Floats) -> Floats:
    """Each age's log-linear slope: the first Newton step from none, smoothed by its precision."""
    expected = exposure * ratio(deaths.sum(axis=0), exposure.sum(axis=0))
    time = years[:, None] - ratio(years @ exposure, exposure.sum(axis=0))
    precision = (time**2 * expected).sum(axis=0)
    return smooth(ratio((time * (deaths - expected)).sum(axis=0), precision), precision, _TREND_ROUGHNESS)


def along_trend(rates: Floats, trend: Floats, years: float) -> Floats:
    moved: Floats = rates * np.exp(trend * _YEARS_OF_FADING * (1 - np.exp(-years / _YEARS_OF_FADING)))
    return moved
