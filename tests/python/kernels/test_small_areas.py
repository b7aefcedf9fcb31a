import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from python_udfs.kernels.cohorts import one_year_older
from python_udfs.kernels.small_areas import State, estimate_years
from python_udfs.project import fitted_constants

NOBODY_MOVES, ALL_ALIKE = np.zeros(101), np.ones(101)


def cells_by_year(state):
    return {year: cells for year, cells, _ in estimate_years(state)}


def town_and_village():
    """The village has all of the state's people of 30, and nobody else but a few children."""
    cells = np.zeros((2, 2, 101))
    cells[0], cells[:, :, 30], cells[1, :, :5] = 100, [[0], [100]], 5
    return cells


def test_a_cohort_stays_where_it_is_as_it_ages():
    counted = town_and_village()
    people = {2020 + step: np.roll(counted.sum(axis=0), step, axis=1) for step in range(-3, 4)}
    years = cells_by_year(State(people, {2020: counted}, {}, NOBODY_MOVES))
    assert sorted(years) == [2017, 2018, 2019, 2021, 2022, 2023]
    assert years[2023][1, 0, [30, 33]] == pytest.approx([0, 100])
    assert years[2017][1, 0, [27, 30]] == pytest.approx([100, 0])


def test_a_part_of_a_cohort_moves_to_where_people_of_its_age_live():
    counted = np.full((2, 2, 101), 100.0)
    counted[:, :, 50] = [[0], [200]]
    people = {2020: counted.sum(axis=0), 2021: one_year_older(counted.sum(axis=0))}
    constants = {**fitted_constants(), "yearly_turnover": 0.07}
    [(_, cells, _)] = estimate_years(State(people, {2020: counted}, {}, ALL_ALIKE, constants=constants))
    # 200 (1 - exp(-0.07)) = 13.52 move. A bell of two years around 51 has 0.176 of its weight on 50.
    assert cells[0, 0, 51] == pytest.approx(13.52 * (1 - 0.176) / 2, abs=0.01)


def test_a_gap_is_bridged_from_both_sides():
    first, last = np.full((2, 2, 101), 10.0), np.full((2, 2, 101), 10.0) * [[[1.6]], [[0.4]]]
    people = dict.fromkeys(range(2010, 2015), first.sum(axis=0))
    years = cells_by_year(State(people, {2010: first, 2014: last}, {}, NOBODY_MOVES))
    assert [years[year][0, 0, 50] for year in (2011, 2012, 2013)] == pytest.approx([11.5, 13, 14.5])


@given(st.integers(0, 10_000))
def test_both_margins_hold_however_thin_the_count(seed):
    random = np.random.default_rng(seed)
    counted = random.poisson(random.uniform(0.1, 20, (4, 1, 1)), (4, 2, 101)).astype(float)
    people = {year: random.poisson(30, (2, 101)).astype(float) for year in (2019, 2020, 2021)}
    totals = {year: random.dirichlet(counted.sum(axis=(1, 2)) + 1) * cells.sum() for year, cells in people.items()}
    for year, cells, fit in estimate_years(State(people, {2020: counted}, totals, ALL_ALIKE)):
        assert fit.status == "converged"
        assert cells.min() >= 0
        assert cells.sum(axis=0) == pytest.approx(people[year])
        assert cells.sum(axis=(1, 2)) == pytest.approx(totals[year])
