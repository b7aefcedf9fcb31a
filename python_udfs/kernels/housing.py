"""The people of new dwellings, on top of a state's projected places. Arrays are (place, sex, age), women first.

They arrive with the ages of a new quarter, and then grow older and have children. The rest of the state has so many
fewer.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from python_udfs.kernels.arrays import Bools, Floats, ratio
from python_udfs.kernels.cohorts import one_year_older
from python_udfs.kernels.small_areas import MOTHERS
from python_udfs.project import REGISTER_CLASSES, fitted_constants

# Both are judgements: a place next door gives ten times the share of a far one, and that falls to a third in 20 km.
_FAR_SHARE, _REACH_METRES = 0.1, 20_000
# A judgement too: the part of an estate's people who move away each year, at the mean mobility.
_YEARLY_MOVERS = 0.07
# No place gives up more than this of any age.
_MOST_GIVEN = 0.9


class Estate(NamedTuple):
    lies_in: Bools  # by place
    metres: Floats  # to each place; NaN where that is unknown
    newcomers: Mapping[int, float]  # by the year in which their dwellings are completed

    @property
    def nearness(self) -> Floats:
        """How readily each place gives its people."""
        return np.where(self.lies_in, 0, _FAR_SHARE + np.nan_to_num(np.exp(-self.metres / _REACH_METRES)))

    def arriving_in(self, year: int) -> float:
        """Half come in the year in which their dwellings are completed, and half in the next."""
        return (self.newcomers.get(year, 0) + self.newcomers.get(year - 1, 0)) / 2


def net_moves(estate: Estate, residents: Floats) -> dict[int, Floats]:
    """What each place gains or gives, in the years in which the newcomers come."""
    takers, givers = estate.lies_in * 1.0, residents * estate.nearness
    shares = ratio(takers, takers.sum()) * givers.any() - ratio(givers, givers.sum())
    years = {year + delay for year in estate.newcomers for delay in (0, 1)}
    return {year: estate.arriving_in(year) * shares for year in years}


def with_estate(years: Mapping[int, Floats], estate: Estate, mobility: Floats) -> dict[int, Floats]:
    """`years` follow one another."""
    nearness = estate.nearness
    changed, extra, earlier = {}, np.zeros(next(iter(years.values())).shape[1:]), None
    for year, cells in sorted(years.items()):
        state, own = cells.sum(axis=0), cells[estate.lies_in].sum(axis=0)
        if earlier is not None:
            extra = _a_year_later(extra, earlier, state, mobility)
        extra = extra + estate.arriving_in(year - 1) * _arriving_ages(state * mobility)

        givers = cells * nearness[:, None, None]
        added = np.clip(extra, -_MOST_GIVEN * own, _MOST_GIVEN * givers.sum(axis=0) / max(nearness.max(), 1))
        added = np.where(givers.any(axis=0), added, 0)
        takers = (cells + 1e-9) * estate.lies_in[:, None, None]
        changed[year] = cells + added * (ratio(takers, takers.sum(axis=0)) - ratio(givers, givers.sum(axis=0)))
        changed[year], earlier = np.maximum(changed[year], 0), state
    return changed


def with_estates(years: dict[int, Floats], estates: Iterable[Estate], mobility: Floats) -> dict[int, Floats]:
    for estate in estates:
        years = with_estate(years, estate, mobility)
    return years


def _arriving_ages(movers: Floats) -> Floats:
    """By the register's classes, like the people whom Vienna's fastest-growing registration districts gained."""
    constants = fitted_constants()
    children, old = constants["arriving_children"], constants["arriving_old"]
    classes = zip(REGISTER_CLASSES, (children, 1 - children - old, old), strict=True)
    return np.hstack([share * ratio(movers[:, ages], movers[:, ages].sum()) for ages, share in classes])


def _a_year_later(extra: Floats, earlier: Floats, state: Floats, mobility: Floats) -> Floats:
    """They die as the state's cohorts shrink, and those who move away are replaced by other movers."""
    alive = one_year_older(extra) * np.minimum(ratio(state, one_year_older(earlier)), 1)
    staying = alive * np.exp(-_YEARLY_MOVERS * mobility)
    later: Floats = staying + (alive - staying).sum() * _arriving_ages(state * mobility)
    later[:, 0] = state[:, 0] * ratio(later[0] @ MOTHERS, state[0] @ MOTHERS)
    return later
