"""Correct the states' projected people by a count in five-year classes. Arrays are (state, sex, age)."""

from collections.abc import Mapping

import numpy as np

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.rounding import round_table
from python_udfs.project import FIVE_YEAR_CLASSES, MAX_AGE

_AGES = np.arange(MAX_AGE + 1)
_IN_CLASS = np.array([(ages.start <= _AGES) & (ages.stop > _AGES) for ages in FIVE_YEAR_CLASSES], np.float64)
# So that a class which the projection left empty can be filled.
_FEWEST = 0.01


def corrected_years(projected: Mapping[int, Floats], classes: Floats) -> dict[int, Floats]:
    """`projected` has each 1 January since the last count of ages, and `classes` counts the last of them.

    That year gets whole people who meet the classes. A cohort gathers its correction evenly over the years before.
    """
    last = max(projected)

    def years_lived(year: int) -> Floats:
        lived: Floats = np.minimum(_AGES + 0.5, year - min(projected) + 1)
        return lived

    people = np.maximum(projected[last], _FEWEST)
    exact = np.maximum(people + _smooth_gains(people * years_lived(last), classes - people @ _IN_CLASS.T), _FEWEST)
    exact *= ratio(classes, exact @ _IN_CLASS.T) @ _IN_CLASS
    corrected = {last: np.empty_like(exact)}
    for sex in range(2):
        for ages in FIVE_YEAR_CLASSES:
            corrected[last][:, sex, ages] = round_table(exact[:, sex, ages])
    for year in projected.keys() - {last}:
        later = np.minimum(_AGES + last - year, MAX_AGE)
        way = years_lived(year) / years_lived(last)[later]
        corrected[year] = projected[year] * (1 + way * ((exact / people)[..., later] - 1))
    return corrected


def _smooth_gains(exposure: Floats, missing: Floats) -> Floats:
    """They sum to what each class is `missing`, at rates that change least from age to age (Denton's method)."""
    steps = np.diff(np.eye(len(_AGES)), axis=0)
    gains = np.empty_like(exposure)
    for series in np.ndindex(exposure.shape[:-1]):
        sums = _IN_CLASS * exposure[series]
        sizes = sums.sum(axis=1)
        means = sums / sizes[:, None]
        system = np.block([[steps.T @ steps, means.T], [means, np.zeros((len(sizes), len(sizes)))]])
        rates = np.linalg.solve(system, np.append(np.zeros(len(_AGES)), missing[series] / sizes))[: len(_AGES)]
        gains[series] = rates * exposure[series]
    return gains
