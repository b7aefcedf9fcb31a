"""One state's municipalities by sex and age, in years that are not counted. Arrays are (place, sex, age), women first.

A place keeps its share of a cohort as the cohort ages, except for those who move. They, and the state's newcomers, go
where people of that age usually live. Young people also move on schedule, and a place grows mostly by young families.
What that got wrong between a place's own counts corrects it from then on.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.cohorts import one_year_older
from python_udfs.kernels.convergence import Diagnostics
from python_udfs.kernels.institutions import in_care_homes, in_prisons
from python_udfs.kernels.place_fits import fit_to_classes, fit_to_totals, worst
from python_udfs.project import MAX_AGE, PROJECT_DIR, Constants, fitted_constants

PATTERN_YEARS = 3
_AGE_BANDWIDTH = 2.0
MOTHERS = np.exp(-0.5 * ((np.arange(MAX_AGE + 1) - 31) / 6) ** 2)
_CHILD_AGES = 5
# From 15 to 35, a cohort grows or shrinks as the place's counted ages do against the state's: students come and go.
_SCHEDULED_AGES = slice(15, 36)
# A place learns from so many years of counts, smoothed over neighbouring ages.
_YEARS_OF_HISTORY, _HISTORY_BANDWIDTH = 10, 1.5
NOT_FITTED = Diagnostics("converged", 0, 0.0)
# A year, its cells, and how they were fitted to the totals.
Estimate = tuple[int, Floats, Diagnostics]


def _growth_by_age() -> Floats:
    """Each age's part in a place's growth, relative to its residents."""
    ages, weights = np.loadtxt(PROJECT_DIR / "seeds" / "growth_by_age.csv", delimiter=",", skiprows=1, unpack=True)
    by_age: Floats = np.interp(np.arange(MAX_AGE + 1), ages, weights)
    return by_age


class AgeClasses(NamedTuple):
    ages: Sequence[slice]
    persons: Floats  # (place, sex, class)


@dataclass(frozen=True)
class State:
    people: Mapping[int, Floats]  # (sex, age), by year
    counted: Mapping[int, Floats]
    totals: Mapping[int, Floats]  # (place,), in the years that have totals to meet
    mobility: Floats  # by age, with a mean of 1
    classes: Mapping[int, Floats] = field(default_factory=dict)  # (place, sex, class) in the register's years
    five_years: Mapping[int, AgeClasses] = field(default_factory=dict)  # fine enough to serve as counts
    growth_by_age: Floats = field(default_factory=_growth_by_age)
    constants: Constants = field(default_factory=fitted_constants)


class _Habits(NamedTuple):
    """What the counts nearest to a year say of each place."""

    size: Floats
    held: Floats  # in institutions
    homes: Floats
    child_ratios: Floats
    on_schedule: Floats


def estimate_years(state: State) -> Iterator[Estimate]:
    """Every year whose single ages are not counted. Each sums to the state's cells, and to its totals if it has any."""
    state, split = _with_single_ages(state)
    yield from split
    counts = sorted(state.counted)
    yield from _carry(state, counts[0], min(state.people))
    for start, end in pairwise(counts):
        backwards = {year: (cells, fit) for year, cells, fit in _carry(state, end, start + 1)}
        for year, forwards, fit in _carry(state, start, end - 1):
            way = (year - start) / (end - start)
            cells, other_fit = backwards[year]
            yield year, (1 - way) * forwards + way * cells, worst([fit, other_fit])
    yield from _carry(state, counts[-1], max(state.people))


def estimate_future(state: State) -> Iterator[Estimate]:
    """The years after the last count of ages."""
    state, _ = _with_single_ages(state)
    return _carry(state, max(state.counted), max(state.people))


def _with_single_ages(state: State) -> tuple[State, list[Estimate]]:
    """Five-year classes are split as the cohorts of the nearest count suggest, and are counts from then on."""
    split, left = [], (state.five_years.keys() & state.people.keys()) - state.counted.keys()
    while left:
        _, year, start = min((abs(year - start), year, start) for year in left for start in state.counted)
        *_, (_, carried, _) = _carry(state, start, year)
        ages, persons = state.five_years[year]
        cells, fit = fit_to_classes(carried, persons, state.people[year], ages)
        state = replace(state, counted={**state.counted, year: cells})
        split.append((year, cells, fit))
        left.remove(year)
    return state, split


def _carry(state: State, start: int, last: int) -> Iterator[Estimate]:
    """From the counted year `start` to the year `last`, which may be earlier."""
    if last != start:
        step = 1 if last > start else -1
        habits = _habits(state, start, step)
        yield from _year_by_year(state, start, last, habits, _own_history(state, start, step, habits))


def _habits(state: State, start: int, step: int) -> _Habits:
    counts = [state.counted[year] for year in nearest_years(state.counted, start)[:PATTERN_YEARS]]
    mean = np.mean(counts, axis=0)
    # Most of today's care homes are too new to be held in the past.
    held = in_prisons(mean) + (state.constants["held_of_a_home"] * in_care_homes(mean) if step > 0 else 0)
    others = np.maximum(mean - held, 0)
    return _Habits(
        mean.sum(axis=(1, 2)),
        held,
        _usual_homes(others),
        _child_ratios(len(counts) * others, state.constants["children_of_shrinkage"]),
        _scheduled_moves(others, step, state.constants["people_of_schedule"]),
    )


def _own_history(state: State, start: int, step: int, habits: _Habits) -> Floats:
    """A yearly factor on each place's cohorts: how its counts differed from what the count before had suggested."""
    behind = nearest_years([year for year in state.counted if (start - year) * step >= 0], start)
    counted, expected = np.zeros((2, *habits.held.shape))
    for end, earlier in pairwise(behind):
        if abs(start - end) >= _YEARS_OF_HISTORY:
            break
        truth, gap = state.counted[end], abs(end - earlier)
        people, totals = {**state.people, end: truth.sum(axis=0)}, {**state.totals, end: truth.sum(axis=(1, 2))}
        *_, (_, cells, _) = _year_by_year(
            replace(state, people=people, totals=totals, classes={}), earlier, end, habits
        )
        # Over a gap, a cohort's miss is shared among the ages that it passed.
        for years_before in range(gap):
            ages = np.clip(np.arange(MAX_AGE + 1) + years_before * step, 0, MAX_AGE)
            expected += cells[..., ages]
            counted += (cells + (truth - cells) / gap)[..., ages]
    counted, expected = (gaussian_filter1d(cells, _HISTORY_BANDWIDTH) for cells in (counted, expected))
    # Shrunk as if so many more people of each age had been expected rightly.
    shrink_by = state.constants["people_of_history"]
    factors: Floats = (counted + shrink_by) / (expected + shrink_by)
    return factors


def _year_by_year(
    state: State, start: int, last: int, habits: _Habits, history: Floats | int = 1
) -> Iterator[Estimate]:
    step = 1 if last > start else -1
    # The turnover is the part of a cohort that is placed anew each year, at the mean mobility.
    turnover = np.full(MAX_AGE + 1, state.constants["yearly_turnover"])
    turnover[_SCHEDULED_AGES] = state.constants["turnover_of_the_young"]
    staying_shares = np.exp(-turnover * state.mobility)
    cells, in_institutions = state.counted[start], habits.held.sum(axis=0)
    for year in range(start + step, last + step, step):
        people = state.people[nearest_years(state.people, year)[0]]  # a year may lack even the state's count
        held = habits.held * np.minimum(ratio(people / 2, in_institutions), 1)
        others, rest = people - held.sum(axis=0), np.maximum(cells - held, 0)
        # A place that has doubled has twice the homes.
        growth = ratio(state.totals[year], habits.size) if year in state.totals else np.ones(len(cells))
        cohorts = one_year_older(rest) if step > 0 else _one_year_younger(rest)
        staying = staying_shares * np.minimum(cohorts.sum(axis=0), others)
        moved, homes = cohorts * habits.on_schedule, _shares(habits.homes * growth[:, None] + 1e-12)[:, None]
        cells = moved * ratio(staying, moved.sum(axis=0)) + homes * (others - staying)
        if step > 0:
            cells[..., 0] = _shares(cells[:, 0] @ MOTHERS * habits.child_ratios + 1e-12)[:, None] * people[:, 0]
        cells *= history
        cells *= ratio(others, cells.sum(axis=0))
        if year in state.totals:
            cells = _grown_to(
                cells,
                np.maximum(state.totals[year] - held.sum(axis=(1, 2)), state.totals[year] / 10),
                state.growth_by_age,
            )
        cells, fit = cells + held, NOT_FITTED
        if year in state.classes:
            cells, fit = fit_to_classes(cells, state.classes[year], people)
        elif year in state.totals:
            cells, fit = fit_to_totals(cells, state.totals[year], people)
        if year in state.people:
            yield year, cells, fit


def nearest_years(years: Iterable[int], year: int) -> list[int]:
    return sorted(years, key=lambda other: (abs(other - year), other))


def _shares(amounts: Floats) -> Floats:
    shares: Floats = amounts / amounts.sum(axis=0)
    return shares


def _usual_homes(pattern: Floats) -> Floats:
    """(place, age). The last term gives a home to ages that nobody had reached."""
    by_age = pattern.sum(axis=1)
    usual: Floats = gaussian_filter1d(by_age, _AGE_BANDWIDTH) + 1e-6 * by_age.sum(axis=1, keepdims=True)
    return usual


def _scheduled_moves(pattern: Floats, step: int, shrink_by: float) -> Floats:
    """(place, 1, age): the factor on a cohort as it reaches that age, from below or, into the past, from above."""
    by_age = gaussian_filter1d(pattern.sum(axis=1), 1.0)
    expected = np.outer(_shares(by_age.sum(axis=1) + 1e-12), by_age.sum(axis=0))
    # The profile leans on the state's as if by so many more people of each age.
    profile = np.log((by_age + shrink_by) / (expected + shrink_by))
    gains = np.zeros_like(profile)
    gains[:, _SCHEDULED_AGES] = np.diff(profile, prepend=0)[:, _SCHEDULED_AGES]
    factors: Floats = np.exp(gains if step > 0 else -np.roll(gains, -1, axis=1))[:, None]
    return factors


def _grown_to(cells: Floats, totals: Floats, by_growth: Floats) -> Floats:
    """One rate of growth for each place, by Newton's method. The fit to the state does the rest."""
    by_age, rates = cells.sum(axis=1) + 1e-12, np.zeros((len(cells), 1))
    for _ in range(3):
        grown = by_age * np.exp(rates * by_growth)
        size = grown.sum(axis=1)
        rates += (np.log((totals + 1e-12) / size) * size / (grown @ by_growth)).clip(-1, 1)[:, None]
    scaled: Floats = cells * np.exp(rates * by_growth)[:, None]
    return scaled


def _child_ratios(pattern: Floats, shrink_by: float) -> Floats:
    """Of children to women, shrunk as if by so many more children at the state's ratio."""
    children = pattern[..., :_CHILD_AGES].sum(axis=(1, 2))
    # Today's children were born when their mothers were two years younger.
    expected = children.sum() * _shares(pattern[:, 0] @ np.roll(MOTHERS, _CHILD_AGES // 2) + 1e-12)
    ratios: Floats = (children + shrink_by) / (expected + shrink_by)
    return ratios


def _one_year_younger(cells: Floats) -> Floats:
    return np.concatenate([cells[..., 1:], cells[..., -1:]], axis=-1)
