"""National rates per person-year, as functions of the year. They stay plausible to 2100.

The expected rates are those of a forecast, which foresees neither pandemics nor waves of refugees.
"""

import numpy as np

from gepoc_sources.sample.world.axes import AGES, FERTILE_AGES, FIRST_YEAR, Floats

MALE_BIRTH_SHARE = 0.513
BIRTH_SHARES_BY_SEX = np.array([[MALE_BIRTH_SHARE], [1 - MALE_BIRTH_SHARE]])

_MID_AGES = AGES + 0.5
_PANDEMIC_EXCESS = {2020: 1.10, 2021: 1.09, 2022: 1.07}
_IMMIGRATION_WAVES = {1991: 1.6, 1992: 1.5, 2015: 1.45, 2022: 1.6}


def _trend(year: int, anchors: dict[int, float]) -> float:
    return float(np.interp(year, list(anchors), list(anchors.values())))


def fertility(year: int) -> Floats:
    """By age: a two-sided bell curve that leans to the young at first, and to the old later."""
    total = _trend(year, {1961: 2.75, 1966: 2.65, 1977: 1.68, 2000: 1.42, 2025: 1.40, 2100: 1.58})
    mode = _trend(year, {1961: 24.2, 1978: 23.8, 2002: 28.4, 2025: 32.0, 2060: 33.6, 2100: 34.2})
    rise = _trend(year, {1961: 3.4, 1978: 3.4, 2002: 5.0, 2025: 5.8})
    fall = _trend(year, {1961: 7.8, 1978: 6.6, 2002: 5.5, 2025: 4.8})
    curve = np.exp(-0.5 * ((_MID_AGES - mode) / np.where(mode > _MID_AGES, rise, fall)) ** 2)
    curve *= np.isin(AGES, FERTILE_AGES)
    return np.asarray(total * curve / curve.sum())


def mortality(year: int) -> Floats:
    return expected_mortality(year, _PANDEMIC_EXCESS.get(year, 1))


def expected_mortality(year: int, excess: float = 1) -> Floats:
    """By sex and age: Gompertz-Makeham with infant mortality. The oldest gain least over time."""
    elapsed = year - FIRST_YEAR
    progress = 1 - np.exp(-elapsed / 170)
    at_eighty = np.array([[0.135], [0.100]]) * np.exp(-np.array([[2.7], [3.0]]) * progress)
    slope = np.array([[0.086], [0.104]]) + np.array([[0.070], [0.085]]) * progress
    senescent = np.minimum(at_eighty * np.exp(slope * (_MID_AGES - 80)), 0.7)
    background = np.array([[9e-4], [6e-4]]) * np.exp(-elapsed / 45) * np.where(AGES < 15, 0.45, 1)
    rates = senescent * excess + background
    rates[:, 0] = np.array([1.1, 0.9]) * (0.0015 + 0.032 * np.exp(-elapsed / 17))
    return np.asarray(rates)


def _migration_profile(peak_ages: tuple[float, float], childhood: float, decline: float) -> Floats:
    """By sex and age, after Rogers and Castro, with a peak of 1."""
    from_peak = _MID_AGES - np.array(peak_ages)[:, None]
    labour = np.exp(-decline * from_peak - np.exp(-0.33 * from_peak))
    retirement = 0.025 * np.exp(-(((_MID_AGES - 62) / 4) ** 2))
    profile = childhood * np.exp(-0.085 * _MID_AGES) + labour + retirement + 0.03
    return np.asarray(profile / profile.max())


def emigration(year: int) -> Floats:
    """By sex and age."""
    peak = _trend(year, {1961: 0.010, 1990: 0.016, 2002: 0.026, 2025: 0.040, 2100: 0.042})
    return peak * np.array([[1.0], [0.72]]) * _migration_profile((21.0, 20.0), 0.20, 0.058)


def immigration(year: int) -> Floats:
    return expected_immigration(year, _IMMIGRATION_WAVES.get(year, 1))


def expected_immigration(year: int, wave: float = 1) -> Floats:
    """By sex and age, per inhabitant of the first year: arrivals do not depend on who is there."""
    total = _trend(year, {1961: 0.004, 1985: 0.007, 2002: 0.016, 2025: 0.025, 2040: 0.023, 2100: 0.023})
    ends_in_old_age = 1 / (1 + np.exp((_MID_AGES - 72) / 6))
    profile = np.array([[1.0], [0.82]]) * _migration_profile((20.0, 19.5), 0.24, 0.075) * ends_in_old_age
    return np.asarray(total * wave * profile / profile.sum())


def moving_house(year: int) -> Floats:
    """By sex and age, moves within a unit included."""
    peak = _trend(year, {1961: 0.12, 2002: 0.21, 2025: 0.24})
    return peak * np.array([[0.93], [1.0]]) * _migration_profile((21.0, 19.0), 0.36, 0.07)
