"""What a place learns from its own counts, on cases that can be followed by hand and on twenty years of Norway."""

import duckdb
import numpy as np
import pytest
from builds import PINNED

from evidence.counts import norway
from evidence.macros import rendered
from python_udfs.kernels.cohorts import one_year_older
from python_udfs.kernels.institutions import in_care_homes, in_prisons
from python_udfs.kernels.small_areas import AgeClasses, State, estimate_future, estimate_years

NOBODY_MOVES = np.zeros(101)
FIVE_YEARS = np.arange(0, 101, 5)


def state_of(counted, until):
    last = counted[max(counted)].sum(axis=0)
    people = dict.fromkeys(range(min(counted), until + 1), last) | {y: c.sum(axis=0) for y, c in counted.items()}
    return State(people, counted, {}, NOBODY_MOVES)


@pytest.mark.parametrize(("years", "least"), [([2020], 0), ([2018, 2020], 0.015), (range(2010, 2021), 0.03)])
def test_a_place_that_has_drawn_people_of_fifty_goes_on_doing_so_the_surer_it_is(years, least):
    """The resort's cohorts gain 30% as they turn 50. One count cannot tell that from a large generation."""
    count = np.full((2, 2, 101), 1000.0)
    count[1, :, 50:], count[0, :, 50:] = 1300, 700
    [(_, cells, _)] = estimate_future(state_of(dict.fromkeys(years, count), 2021))
    gain = cells[1, 0, 50] / 1000 - 1
    assert gain > least if least else gain == pytest.approx(0, abs=1e-6)


def test_counts_that_only_aged_teach_nothing():
    first = np.random.default_rng(1).poisson(500, (3, 2, 101)).astype(float)
    second = one_year_older(first)
    second[..., 0] = first[..., 0]
    state = State(
        {2020: first.sum(0), 2021: second.sum(0), 2022: one_year_older(second).sum(0)},
        {2020: first, 2021: second},
        {},
        NOBODY_MOVES,
    )
    [(_, cells, _)] = estimate_future(state)
    assert cells[..., 50:70] == pytest.approx(second[..., 49:69], rel=1e-3)


def test_only_a_large_excess_is_taken_for_an_institution():
    count = np.random.default_rng(2).poisson(10, (200, 2, 101)).astype(float)
    count[0, 1, 25:45] += 15
    count[1, :, 85:95] += 20
    assert np.flatnonzero(in_prisons(count).sum(axis=(1, 2))).tolist() == [0]
    assert in_prisons(count).sum() == pytest.approx(300, rel=0.25)
    assert np.flatnonzero(in_care_homes(count).sum(axis=(1, 2))).tolist() == [1]


def test_five_year_classes_are_met_without_steps_and_the_years_before_lead_up_to_them():
    count = np.full((2, 2, 101), 100.0)
    classes = np.add.reduceat(count, FIVE_YEARS, axis=2)
    classes[:, :, 10:] *= [[[1.4]], [[0.6]]]
    ages = [slice(start, start + 5) for start in FIVE_YEARS]
    state = State(
        dict.fromkeys(range(2020, 2025), count.sum(axis=0)),
        {2020: count},
        {},
        NOBODY_MOVES,
        five_years={2024: AgeClasses(ages, classes)},
    )
    years = {year: cells for year, cells, _ in estimate_years(state)}
    assert np.add.reduceat(years[2024], FIVE_YEARS, axis=2) == pytest.approx(classes)
    assert np.abs(np.diff(years[2024][0, 0])).max() < 25  # a plain fit has a step of 40
    assert 110 < years[2022][0, 0, 70] < 130


@pytest.mark.parametrize("start", [2016, 2021])
def test_norways_municipalities_of_2026(truth, start, figure):
    """The nation's cells and each place's total are given."""
    counts = norway(truth).by_year
    curve = duckdb.sql(rendered("select {{ migration_age_curve('range') }} from range(101)")).df().to_numpy(float)[:, 0]
    state = State(
        people={year: cells.sum(axis=0) for year, cells in counts.items()},
        counted={year: cells for year, cells in counts.items() if year <= start},
        totals={year: cells.sum(axis=(1, 2)) for year, cells in counts.items()},
        mobility=curve / curve.mean(),
    )
    *_, (year, cells, _) = estimate_future(state)
    misplaced = np.abs(np.add.reduceat(cells - counts[year], FIVE_YEARS, axis=2)).sum() / 2 / counts[year].sum()
    assert misplaced <= PINNED["norway_misplaced_limit"][str(start)]
    figure(f"misplaced in Norway from {start}", misplaced)
