import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import lsq_linear

from python_udfs.kernels.cohorts import Cohorts, Totals, fit_to_cohorts
from python_udfs.kernels.entropy import fit_linear_targets
from python_udfs.kernels.ipf import Margin, fit_margins
from python_udfs.kernels.refined_fertility import fit_tilted, smooth_fertility
from python_udfs.kernels.refined_mortality import reference_mortality
from python_udfs.kernels.smoothing import unround

FERTILE = np.arange(15.0, 50)
SKEWED = 0.1 * np.exp(-(((FERTILE - 31) / np.where(FERTILE < 31, 8, 6)) ** 2))
AGES = np.arange(101)


@pytest.mark.parametrize("mean_age", [27.0, 31.3, 34.0])
def test_a_tilt_meets_the_targets_and_keeps_the_shape(mean_age):
    women = np.linspace(900, 1200, 35)
    births, status, *_ = fit_tilted(FERTILE, women, SKEWED, 1500, mean_age)
    assert (status, births.sum()) == ("converged", pytest.approx(1500))
    assert np.average(FERTILE + 0.5, weights=births / women) == pytest.approx(mean_age, abs=1e-3)
    assert np.diff(np.log(births / women / SKEWED), 2) == pytest.approx(0, abs=1e-9)


def test_smoothing_fertility_takes_out_noise():
    women = np.full(35, 1500.0)
    births = np.random.default_rng(0).poisson(SKEWED * women).astype(float)
    assert np.abs(smooth_fertility(births, women) - SKEWED).sum() < 0.6 * np.abs(births / women - SKEWED).sum()


def test_a_small_states_empty_ages_are_mortal_and_the_trend_is_found():
    years = np.arange(2000.0, 2020)
    rates = (1e-4 + 1e-5 * np.exp(0.1 * AGES)) * np.exp(-0.02 * (years - 2017))[:, None, None]
    exposure = np.broadcast_to(np.array([50.0] + [8000.0] * 8)[:, None], (20, 9, 101))
    deaths = np.random.default_rng(1).poisson(rates * exposure).astype(float)
    assert not deaths[-5:, 0, 1:20].sum(axis=0).all()

    smoothed, trend, year = reference_mortality(years, deaths, exposure)

    assert year == 2017
    assert smoothed[0, 1:] == pytest.approx(rates[17, 0, 1:], rel=0.35)
    assert trend[40:] == pytest.approx(-0.02, abs=0.005)


@pytest.mark.parametrize("seed", range(5))
def test_unrounding_equals_a_general_bounded_solver(seed):
    rounded = np.round(80 + np.random.default_rng(seed).normal(0.1, 0.2, 60).cumsum())
    bends = np.diff(np.eye(60), 2, axis=0)
    design, target = np.vstack([bends, 1e-3 * np.eye(60)]), np.append(-bends @ rounded, np.zeros(60))
    expected = rounded + lsq_linear(design, target, bounds=(-0.499, 0.499), method="bvls", tol=1e-14).x
    assert unround(rounded) == pytest.approx(expected, abs=1e-6)


def test_unrounding_stays_in_the_intervals_and_recovers_a_smooth_path():
    path = 90 - 10 * np.exp(-np.arange(76) / 60)
    series = unround(np.round(path))
    assert (np.round(series) == np.round(path)).all()
    assert np.abs(series - path).mean() < np.abs(np.round(path) - path).mean() / 3
    assert np.abs(np.diff(series)).max() < 0.25


def test_hard_targets_give_what_ipf_gives():
    rng = np.random.default_rng(2)
    seed, truth = rng.uniform(0.1, 5, (2, 20))
    groupings = np.indices((4, 5)).reshape(2, -1)
    margins = [Margin("", groups, np.bincount(groups, truth)) for groups in groupings]
    rows = sparse.csr_array(np.vstack([groups == np.unique(groups)[:, None] for groups in groupings]).astype(float))

    values, diagnostics = fit_linear_targets(seed, rows, rows @ truth, sparse.csr_array((9, 9)))

    assert diagnostics.status == "converged"
    assert values == pytest.approx(fit_margins(seed, margins)[0], abs=1e-6)


def test_the_cohorts_reveal_at_which_ages_people_came():
    """Half of those who arrive aged a end the year aged a, and half a + 1."""
    came = np.broadcast_to(20 + 400 * np.exp(-(((AGES - 24) / 6) ** 2)), (1, 2, 101))
    start, end = np.full((1, 2, 101), 5000.0), np.full((1, 2, 101), 5000.0)
    end += came / 2
    end[..., 1:] += came[..., :-1] / 2
    end[..., -1] += 5000 + came[..., -1] / 2
    prior = np.zeros((4, 1, 2, 101))
    prior[1] = came.mean()
    groups = np.where(prior > 0, np.arange(2)[:, None], -1)
    cohorts = Cohorts(start, end, np.full((1, 2), 5000.0), np.zeros((1, 2, 101)))

    fitted, diagnostics = fit_to_cohorts(cohorts, 0 * end, prior, 0 * prior, [Totals(groups, came.sum(axis=(0, 2)))])

    assert diagnostics.status == "converged"
    assert fitted[1].sum(axis=-1) == pytest.approx(came.sum(axis=-1))
    assert np.abs(fitted[1] - came).sum() < 0.25 * np.abs(prior[1] - came).sum()
    assert not fitted[[0, 2, 3]].any()
