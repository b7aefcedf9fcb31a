"""The agent model's expected census, without sampling.

Agents are independent, so their mean follows from the parameters. Someone who plans at the point `start` of
their life-year is still there at the point x with probability (1 - q x) / (1 - q start), and has moved by then
with probability m (x - start). Every count is an integral of these two. What remains to be summed is when in the
calendar year people have their birthdays and immigrants arrive; Gauss quadrature does that.

Newcomers catch up on all that they missed, so the length of a macro step does not enter.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.cohorts import one_year_older
from python_udfs.simulation.census import Census
from python_udfs.simulation.parameters import Year, state_membership


def _on_unit_interval(count: int) -> tuple[Floats, Floats]:
    nodes, weights = leggauss(count)
    return (nodes + 1) / 2, weights / 2


# The dates in the calendar year that stand for all birthdays, and those that stand for a stretch of arrivals.
_BIRTHDAYS, _BIRTHDAY_WEIGHTS = _on_unit_interval(3)
_ARRIVALS, _ARRIVAL_WEIGHTS = _on_unit_interval(2)


def _integrals_of_powers(begin: Floats, end: Floats) -> Floats:
    return np.stack([(end**power - begin**power) / power for power in (1, 2, 3, 4)])


class _Groups(NamedTuple):
    """People who plan together: which birthday they have, and how much of their life-year is past."""

    birthday: Ints
    start: Floats
    persons: Floats  # (group, sex, district, age)

    def joined(self, other: "_Groups") -> "_Groups":
        return _Groups(*(np.concatenate(pair) for pair in zip(self, other, strict=True)))


class _LifeYears:
    """What groups go through under one year's probabilities."""

    def __init__(self, groups: _Groups, year: Year) -> None:
        self._groups, self._year = groups, year
        self._planners = groups.persons / (1 - year.leaving * groups.start[:, None, None, None])
        self._move = year.planned(year.move)

    def alive_at(self, point: Floats) -> Floats:
        return self._place(*self._alive(self._moments(np.ones_like(point), point, point**2)))

    def next_birthdays(self) -> Floats:
        """Those who reach them, one year older, by birthday."""
        chosen = [(self._groups.birthday == index).astype(np.float64) for index in range(len(_BIRTHDAYS))]
        alive = np.stack([self._place(*self._alive(self._moments(each, each, each))) for each in chosen])
        return one_year_older(alive)

    def births(self, begin: Floats, end: Floats, at_new_year: Floats) -> Floats:
        """Births, and the sum of their dates, by the mother's district and age. A date counts from `at_new_year`."""
        integrals = _integrals_of_powers(begin, end)
        rate = self._year.planned(self._year.birth)
        sums = []
        for weights in (integrals[:3], integrals[1:] - at_new_year * integrals[:3]):
            alive, moved = self._alive(self._moments(*weights))
            sums.append(self._place(rate * alive, rate * moved).sum(axis=0))
        return np.stack(sums)

    def count_events(self, census: Census, begin: Floats, end: Floats, membership: Floats) -> None:
        moments = self._moments(*_integrals_of_powers(begin, end)[:3])
        for quantity, rate in (("deaths", self._year.death), ("emigrants", self._year.emigration)):
            census.counts[quantity] += self._place(rate * moments[0], rate * self._move * moments[2])
        movers = self._move * self._alive(moments)[0]
        if movers.any():
            census.counts["internal_emigrants"] += movers
            census.counts["internal_immigrants"] += self._year.destinations.arrivals(movers)
            census.flows += self._year.destinations.between_states(movers, membership)

    def _moments(self, of_one: Floats, of_x: Floats, of_x_squared: Floats) -> Floats:
        """The planners' sums of 1, x, (x - start) and x (x - start), from each group's integrals of x's powers."""
        start = self._groups.start
        weights = np.stack([of_one, of_x, of_x - start * of_one, of_x_squared - start * of_x])
        return np.tensordot(weights, self._planners, axes=1)

    def _alive(self, moments: Floats) -> tuple[Floats, Floats]:
        """All who are still there, and those of them who have moved."""
        leaving = self._year.leaving
        return moments[0] - leaving * moments[1], self._move * (moments[2] - leaving * moments[3])

    def _place(self, everyone: Floats, moved: Floats) -> Floats:
        """From the district in which people planned to the one in which they are."""
        return everyone - moved + self._year.destinations.arrivals(moved) if moved.any() else everyone


def expected_run(
    population: Floats, years: Iterable[tuple[Year, Floats]], male_share: float, states: Ints
) -> Iterator[Census]:
    """A census for each of `years`, which pairs the probabilities with that year's immigrants."""
    membership = state_membership(states)
    sex_shares = np.array([1 - male_share, male_share])[:, None, None]
    each_birthday = np.arange(len(_BIRTHDAYS))
    residents: _Groups | None = _Groups(each_birthday, 1 - _BIRTHDAYS, np.multiply.outer(_BIRTHDAY_WEIGHTS, population))
    birthdays = np.zeros((len(_BIRTHDAYS), *population.shape))
    census, births = Census(population.shape), np.zeros((2, *population.shape[1:]))

    for year, immigrants in years:
        following = Census(population.shape)
        census.counts["immigrants"] += immigrants
        before_birthday, after_birthday = _arrivals(immigrants)

        # Life-years that end within this calendar year.
        groups = before_birthday if residents is None else before_birthday.joined(residents)
        ending, ends = _LifeYears(groups, year), np.ones_like(groups.start)
        ending.count_events(census, groups.start, ends, membership)
        births += ending.births(groups.start, ends, at_new_year=1 - _BIRTHDAYS[groups.birthday])
        birthdays += ending.next_birthdays()

        # Life-years that run into the next. The newborn join them once all of the year's births are known.
        groups = _Groups(each_birthday, np.zeros(len(_BIRTHDAYS)), birthdays).joined(after_birthday)
        new_year, ends = 1 - _BIRTHDAYS[groups.birthday], np.ones_like(groups.start)
        births += _LifeYears(groups, year).births(groups.start, new_year, at_new_year=new_year - 1)
        census.counts["births"] += sex_shares * births[0]
        groups.persons[each_birthday, ..., 0] += _by_birthday(*births.sum(axis=-1))[:, None] * sex_shares[:, 0]

        spanning = _LifeYears(groups, year)
        spanning.count_events(census, groups.start, new_year, membership)
        census.counts["population"] += spanning.alive_at(new_year)
        spanning.count_events(following, new_year, ends, membership)
        births = spanning.births(new_year, ends, at_new_year=new_year)

        yield census
        census, birthdays, residents = following, spanning.next_birthdays(), None


def _arrivals(immigrants: Floats) -> tuple[_Groups, _Groups]:
    """Those who arrive before their birthday of this calendar year, and those who arrive after it."""
    birthday = np.repeat(np.arange(len(_BIRTHDAYS)), len(_ARRIVALS))
    date, along = _BIRTHDAYS[birthday], np.tile(_ARRIVALS, len(_BIRTHDAYS))
    weight = np.outer(_BIRTHDAY_WEIGHTS, _ARRIVAL_WEIGHTS).ravel()
    return (
        _Groups(birthday, 1 - date * along, np.multiply.outer(weight * date, immigrants)),
        _Groups(birthday, (1 - date) * along, np.multiply.outer(weight * (1 - date), immigrants)),
    )


def _by_birthday(births: Floats, sum_of_dates: Floats) -> Floats:
    """Spread births over the year along the straight line that keeps their mean date."""
    slope = 12 * (sum_of_dates - births / 2)
    spread: Floats = _BIRTHDAY_WEIGHTS[:, None] * (births + np.outer(_BIRTHDAYS - 0.5, slope))
    return spread
