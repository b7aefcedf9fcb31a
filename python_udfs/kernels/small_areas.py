"""One state's municipalities by sex and age, in years that are not counted. Arrays are (place, sex, age), women first.

A place keeps its share of a cohort as the cohort ages, except for those who move. They, and the state's newcomers, go
where people of that age usually live. Young people also move on schedule, and a place grows mostly by young families.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise, product

import numpy as np
from scipy.ndimage import gaussian_filter1d

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.cohorts import one_year_older
from python_udfs.kernels.convergence import Diagnostics, iterate
from python_udfs.project import MAX_AGE, REGISTER_CLASSES

# The part of a cohort that is placed anew each year, at the mean mobility. docs/small-areas.md has the evidence.
_YEARLY_TURNOVER = 0.07
PATTERN_YEARS = 3
_AGE_BANDWIDTH = 2.0
MOTHERS = np.exp(-0.5 * ((np.arange(MAX_AGE + 1) - 31) / 6) ** 2)
_CHILD_AGES = 5
# A place's ratio of children to women is shrunk as if by so many more children at the state's ratio.
_CHILDREN_OF_SHRINKAGE = 50
# From 15 to 35, a cohort grows or shrinks as the place's counted ages do against the state's: students come and go.
_SCHEDULED_AGES = slice(15, 36)
# That profile leans on the state's as if by so many more people of each age.
_PEOPLE_OF_SHRINKAGE = 100
# Each age's part in a place's growth, relative to its residents. It is that of the municipalities that outgrew their
# state from 2020 to 2025.
GROWTH_BY_AGE = np.interp(
    np.arange(MAX_AGE + 1), [0, 5, 12, 17, 25, 32, 42, 55, 70], [2.0, 1.4, 0.9, 0.8, 1.6, 1.8, 1.0, 0.6, 0.5]
)

NOT_FITTED = Diagnostics("converged", 0, 0.0)
# A year, its cells, and how they were fitted to the totals.
Estimate = tuple[int, Floats, Diagnostics]


@dataclass(frozen=True)
class State:
    people: Mapping[int, Floats]  # (sex, age), by year
    counted: Mapping[int, Floats]
    totals: Mapping[int, Floats]  # (place,), in the years that have totals to meet
    mobility: Floats  # by age, with a mean of 1
    classes: Mapping[int, Floats] = field(default_factory=dict)  # (place, sex, class) in the register's years


def estimate_years(state: State) -> Iterator[Estimate]:
    """Every year of the state that is not counted. Each sums to the state's cells, and to its totals if it has any."""
    counts = sorted(state.counted)
    yield from _carry(state, counts[0], min(state.people))
    for start, end in pairwise(counts):
        backwards = {year: (cells, fit) for year, cells, fit in _carry(state, end, start + 1)}
        for year, forwards, fit in _carry(state, start, end - 1):
            way = (year - start) / (end - start)
            cells, other_fit = backwards[year]
            yield year, (1 - way) * forwards + way * cells, _worst([fit, other_fit])
    yield from estimate_future(state)


def estimate_future(state: State) -> Iterator[Estimate]:
    """The years after the last count."""
    return _carry(state, max(state.counted), max(state.people))


def _carry(state: State, start: int, last: int) -> Iterator[Estimate]:
    """From the counted year `start` to the year `last`, which may be earlier."""
    if last == start:
        return
    pattern = np.sum([state.counted[year] for year in nearest_years(state.counted, start)[:PATTERN_YEARS]], axis=0)
    usual, child_ratios = _usual_homes(pattern), _child_ratios(pattern)
    step = 1 if last > start else -1
    on_schedule = _scheduled_moves(pattern / min(len(state.counted), PATTERN_YEARS), step)
    cells = state.counted[start]
    for year in range(start + step, last + step, step):
        people = state.people[nearest_years(state.people, year)[0]]  # a year may lack even the state's count
        # A place that has doubled has twice the homes.
        growth = ratio(state.totals[year], pattern.sum(axis=(1, 2))) if year in state.totals else np.ones(len(cells))
        cohorts = one_year_older(cells) if step > 0 else _one_year_younger(cells)
        size = cohorts.sum(axis=0)
        staying = staying_shares(state.mobility) * np.minimum(size, people)
        moved, homes = cohorts * on_schedule, _shares(usual * growth[:, None] + 1e-12)[:, None]
        cells = moved * ratio(staying, moved.sum(axis=0)) + homes * (people - staying)
        if step > 0:
            cells[..., 0] = _shares(cells[:, 0] @ MOTHERS * child_ratios + 1e-12)[:, None] * people[:, 0]
        fit = NOT_FITTED
        if year in state.totals:
            cells = _grown_to(cells, state.totals[year])
        if year in state.classes:
            cells, fit = fit_to_classes(cells, state.classes[year], people)
        elif year in state.totals:
            cells, fit = fit_to_totals(cells, state.totals[year], people)
        if year in state.people:
            yield year, cells, fit


def staying_shares(mobility: Floats) -> Floats:
    return np.exp(-_YEARLY_TURNOVER * mobility)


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


def _scheduled_moves(pattern: Floats, step: int) -> Floats:
    """(place, 1, age): the factor on a cohort as it reaches that age, from below or, into the past, from above."""
    by_age = gaussian_filter1d(pattern.sum(axis=1), 1.0)
    expected = np.outer(_shares(by_age.sum(axis=1) + 1e-12), by_age.sum(axis=0))
    profile = np.log((by_age + _PEOPLE_OF_SHRINKAGE) / (expected + _PEOPLE_OF_SHRINKAGE))
    gains = np.zeros_like(profile)
    gains[:, _SCHEDULED_AGES] = np.diff(profile, prepend=0)[:, _SCHEDULED_AGES]
    factors: Floats = np.exp(gains if step > 0 else -np.roll(gains, -1, axis=1))[:, None]
    return factors


def _grown_to(cells: Floats, totals: Floats) -> Floats:
    """One rate of growth for each place, by Newton's method. The fit to the state does the rest."""
    by_age, rates = cells.sum(axis=1) + 1e-12, np.zeros((len(cells), 1))
    for _ in range(3):
        grown = by_age * np.exp(rates * GROWTH_BY_AGE)
        size = grown.sum(axis=1)
        rates += (np.log((totals + 1e-12) / size) * size / (grown @ GROWTH_BY_AGE)).clip(-1, 1)[:, None]
    scaled: Floats = cells * np.exp(rates * GROWTH_BY_AGE)[:, None]
    return scaled


def _child_ratios(pattern: Floats) -> Floats:
    children = pattern[..., :_CHILD_AGES].sum(axis=(1, 2))
    # Today's children were born when their mothers were two years younger.
    expected = children.sum() * _shares(pattern[:, 0] @ np.roll(MOTHERS, _CHILD_AGES // 2) + 1e-12)
    ratios: Floats = (children + _CHILDREN_OF_SHRINKAGE) / (expected + _CHILDREN_OF_SHRINKAGE)
    return ratios


def _one_year_younger(cells: Floats) -> Floats:
    return np.concatenate([cells[..., 1:], cells[..., -1:]], axis=-1)


def fit_to_totals(cells: Floats, totals: Floats, people: Floats) -> tuple[Floats, Diagnostics]:
    """IPF with one factor for each place and one for each cell of the state, which ends on the state's cells."""
    table, columns = cells.reshape(len(cells), -1), people.ravel()
    rows, by_row, by_column = totals * ratio(columns.sum(), totals.sum()), np.ones(len(totals)), np.ones(len(columns))

    def sweep() -> float:
        by_row[:] = ratio(rows, table @ by_column)
        by_column[:] = ratio(columns, by_row @ table)
        return float(np.abs(by_row * (table @ by_column) - rows).max())

    diagnostics = iterate(sweep, tolerance=1e-8, max_iterations=1000)
    return (table * by_row[:, None] * by_column).reshape(cells.shape), diagnostics


def fit_to_classes(cells: Floats, classes: Floats, people: Floats) -> tuple[Floats, Diagnostics]:
    """Each sex and age class of the register is a table of its own."""
    fitted, fits = np.empty_like(cells), []
    for sex, (index, ages) in product(range(2), enumerate(REGISTER_CLASSES)):
        # The traces give a home to people whom only one of the two sources has.
        seed, totals = cells[:, sex, ages] + 1e-9, classes[:, sex, index] + 1e-12
        fitted[:, sex, ages], fit = fit_to_totals(seed, totals, people[sex, ages])
        fits.append(fit)
    return fitted, _worst(fits)


def _worst(fits: Iterable[Diagnostics]) -> Diagnostics:
    return max(fits, key=lambda fit: fit.residual)
