"""Alignment in a synthetic world of three districts, whose published population follows a known emigration."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from python_udfs.simulation.alignment import alignment_factors, closing_factors
from python_udfs.simulation.expected import expected_run
from python_udfs.simulation.parameters import Destinations, Year

SHAPE = (2, 3, 101)
STATES = np.array([1, 1, 2])
START = np.full(SHAPE, 10_000.0)
IMMIGRANTS = np.full(SHAPE, 200.0)
YEARS = 30
STATED = Year(
    birth=np.zeros(SHAPE) + 0.05 * np.outer([1, 0], np.isin(np.arange(101), range(20, 40)))[:, None],
    death=np.full(SHAPE, 0.002),
    emigration=np.full(SHAPE, 0.02),
    move=np.full(SHAPE, 0.05),
    destinations=Destinations(np.stack([np.equal.outer(STATES, STATES)] * 2).astype(float), np.ones(SHAPE)),
)


def populations(factors):
    """Each 1 January, if emigration is the stated one times each year's `factors` (sex, district, age)."""
    years = [(replace(STATED, emigration=STATED.emigration * each), IMMIGRANTS) for each in factors]
    return np.array([START, *(census.counts["population"] for census in expected_run(START, years, 0.5, STATES))])


def aligned_to(published):
    return alignment_factors(published[:-1], [(STATED, IMMIGRANTS)] * YEARS, 0.5, STATES)


def test_a_model_that_follows_the_population_is_left_alone():
    assert aligned_to(populations([1] * YEARS)) == pytest.approx(np.ones((YEARS, 2, 9, 101)), abs=1e-12)


def test_a_hidden_error_is_found_in_its_state_and_sex():
    truth = np.ones(SHAPE)
    truth[1, 2] = 0.9
    published = populations([truth] * YEARS)

    factors = aligned_to(published)[:, :, STATES - 1]

    # A gap settles where the 25% closed each year, and the 2% that leave anyway, take away what the error adds.
    # That holds for the equally large cohorts that were there at the start.
    assert factors[-1, 1, 2, 35:80] == pytest.approx(1 - 0.1 * 25 / 27, abs=0.001)
    assert factors[:, truth == 1] == pytest.approx(1, abs=1e-12)
    drift, left = (np.abs(populations(each) - published)[-1].sum() for each in ([1] * YEARS, factors))
    assert left < drift / 3


def test_later_years_do_not_change_earlier_factors():
    published = populations([1.1] * YEARS)
    revised = published.copy()
    revised[20:] *= 1.01
    before, after = aligned_to(published), aligned_to(revised)
    assert (before[:20] == after[:20]).all()
    assert (after[20, :, :2] < before[20, :, :2]).all()


def test_a_case_worked_on_paper():
    # A quarter of 40 people, times 100 / (100^2 + (1 + 100 + 99) / 2).
    factors = closing_factors(*(np.full(101, value) for value in (40.0, 100.0, 99.0)))
    assert factors[50] == pytest.approx(np.exp(1000 / 10_100))


def test_errors_that_cancel_between_neighbouring_cohorts_are_not_followed():
    sawtooth = 40.0 * (-1) ** np.arange(101)
    assert closing_factors(sawtooth, np.full(101, 100.0), np.zeros(101))[20:80] == pytest.approx(1, abs=1e-4)


def test_nothing_is_asked_of_emigration_where_there_is_none():
    assert (closing_factors(np.full(101, 500.0), np.zeros(101), np.zeros(101)) == 1).all()


@given(arrays(float, (3, 101), elements=st.floats(0, 1e6)))
def test_factors_are_bounded_and_point_towards_the_population(counts):
    surplus, emigrants, deaths = counts
    too_many, too_few = (closing_factors(sign * surplus, emigrants, deaths) for sign in (1, -1))
    assert ((too_many >= 1) & (too_many <= 1.25 + 1e-12)).all()
    assert too_many * too_few == pytest.approx(1)
