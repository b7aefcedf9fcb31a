import numpy as np
import pytest

from python_udfs.kernels.ipf import Margin, fit_margins
from python_udfs.kernels.migrant_rounding import round_by_sex_and_age
from python_udfs.kernels.rounding import round_table


@pytest.mark.parametrize("seed", range(60))
def test_cells_and_margins_are_rounded_up_or_down(seed):
    rng = np.random.default_rng(seed)
    shape = rng.integers(1, 30, size=2)
    table = rng.lognormal(rng.uniform(-4, 2), 1.5, shape) * (rng.random(shape) < rng.uniform(0.1, 1))
    rounded = round_table(table)
    for axis in ((), 0, 1, None):
        assert np.abs(rounded.sum(axis=axis) - table.sum(axis=axis)).max() < 1
    assert not rounded[table == 0].any()


@pytest.mark.parametrize("seed", range(30))
def test_whole_margins_are_met_exactly(seed):
    observed = np.random.default_rng(seed).poisson(0.3, (40, 10))
    rows, columns = observed.sum(axis=1), observed.sum(axis=0)
    rounded = round_table(np.outer(rows, columns) / observed.sum())
    assert rounded.sum(axis=1).tolist() == rows.tolist()
    assert rounded.sum(axis=0).tolist() == columns.tolist()


def test_thin_cells_are_not_biased_against_small_places_or_rare_ages():
    places = np.random.default_rng(1).lognormal(0, 1.2, 573)
    table = np.outer(places, np.exp(-np.abs(np.arange(101) - 25) / 12))
    table *= 9000 / table.sum()
    rounded = round_table(table)
    small = places < np.median(places)
    assert rounded[small, 60:].sum() == pytest.approx(table[small, 60:].sum(), rel=0.3)
    assert rounded[:100, 60:].sum() == pytest.approx(table[:100, 60:].sum(), rel=0.15)


@pytest.mark.parametrize("seed", range(20))
def test_three_observed_margins_survive_rounding(seed):
    rng = np.random.default_rng(seed)
    observed = rng.poisson(rng.uniform(1, 6), (9, 2, 20))
    state, sex, age = np.indices(observed.shape).reshape(3, -1)
    groupings = [state * 4 + age // 5, state * 2 + sex, sex * 20 + age]
    margins = [Margin("", groups, np.bincount(groups, observed.ravel())) for groups in groupings]
    expected, _ = fit_margins(rng.uniform(0.5, 2, observed.size), margins)

    rounded = round_by_sex_and_age(expected.reshape(observed.shape), np.arange(20) // 5)

    for margin in margins:
        assert margin.sums(rounded.ravel()).tolist() == margin.targets.tolist()


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("with_states", [True, False])
def test_national_ages_survive_when_the_states_sexes_are_unknown(seed, with_states):
    rng = np.random.default_rng(seed)
    observed = rng.poisson(0.4, (9, 2, 5))
    states = observed.sum(axis=(1, 2)) if with_states else rng.random(9)
    expected = np.multiply.outer(states / states.sum(), observed.sum(axis=0))

    rounded = round_by_sex_and_age(expected, np.zeros(5, dtype=int))

    assert rounded.sum(axis=0).tolist() == observed.sum(axis=0).tolist()
    assert not with_states or rounded.sum(axis=(1, 2)).tolist() == states.tolist()


@pytest.mark.parametrize("seed", range(20))
def test_a_cell_that_is_whole_but_for_noise_stays(seed):
    table = np.random.default_rng(seed).random((9, 21))
    table[::2, ::3], table[1::2, ::3] = 1 + 1e-9, 1 - 1e-9
    assert (round_table(table)[:, ::3] == 1).all()
