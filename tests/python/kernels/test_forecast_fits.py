import numpy as np
import pytest
from scipy.optimize import approx_fprime

from python_udfs.kernels import bfgs
from python_udfs.kernels.fertility import fit_gaussian, gaussian_problem
from python_udfs.kernels.life_table import life_expectancies
from python_udfs.kernels.mortality import Mortality, fit_mortality

FERTILE = np.arange(15.0, 50)
AGES = np.arange(101)
RATES = 0.1 * np.exp(-(((FERTILE - 29) / 7.5) ** 2))
SCHEDULE = np.array([[1.0], [1.6]]) * (0.003 * (AGES == 0) + 1e-4 + 8e-6 * np.exp(0.103 * AGES))
PEOPLE = np.tile(8000 / (1 + np.exp((AGES - 80) / 5)), (2, 1))


def papers_life_expectancy(q, age):
    """The paper's closed formula, with the open class followed for a thousand years."""
    q = [*q, *[q[-1]] * 1000]
    alive = np.cumprod([1, *(1 - np.array(q[:-1]))])
    return sum((1 - (0.923 if j == 0 else 0.5) * q[j]) * alive[j] for j in range(age, len(q))) / alive[age]


def targets_of(schedule):
    alpha = np.where(AGES == 0, 0.923, 0.5)
    expectancies = np.array([[papers_life_expectancy(q, age) for age in (0, 65)] for q in schedule])
    return (PEOPLE * schedule / (1 - alpha * schedule)).sum(), expectancies


def test_life_expectancy_equals_the_papers_formula():
    assert life_expectancies(SCHEDULE, (0, 65))[0] == pytest.approx(targets_of(SCHEDULE)[1])


@pytest.mark.parametrize(
    ("problem", "parameters"),
    [
        (gaussian_problem(FERTILE, np.full(35, 900.0), RATES, 1200, 32.0), [11.0, 31.0, 6.0]),
        (Mortality(PEOPLE, SCHEDULE, 5000, np.array([[86, 23], [81, np.nan]])), [-0.1, -0.3, 0.2, 0, -0.5, -0.2, 0.3]),
    ],
)
def test_analytic_gradients_equal_numerical_ones(problem, parameters):
    numerical = approx_fprime(np.array(parameters), lambda at: problem.residuals(at)[0], 1e-7)
    assert problem.residuals(np.array(parameters))[1] == pytest.approx(numerical, abs=1e-5)


@pytest.mark.parametrize("seed", range(20))
def test_births_meet_total_and_mean_age(seed):
    rng = np.random.default_rng(seed)
    women = rng.uniform(0.5, 1, 35) * 10 ** rng.uniform(1, 4.5)
    total, mean_age = rng.uniform(0.02, 0.06) * women.sum(), rng.uniform(26, 36)

    births, status, *_ = fit_gaussian(FERTILE, women, RATES, total, mean_age)

    assert status == "converged"
    assert births.sum() == pytest.approx(total, rel=1e-5)
    assert np.average(FERTILE + 0.5, weights=births / women) == pytest.approx(mean_age, abs=0.01)
    assert np.ptp(np.diff(np.log(births / women), 2)) < 1e-9  # a Gaussian's logarithm is a parabola


@pytest.mark.parametrize("seed", range(20))
def test_deaths_meet_consistent_targets_also_after_scaling(seed):
    rng = np.random.default_rng(seed)
    truth = SCHEDULE * rng.uniform(0.4, 1.1, (2, 1)) * np.interp(AGES, [60, 70, 100], [rng.uniform(0.7, 1), 0.8, 1])
    total, expectancies = targets_of(truth)

    deaths, status, *_ = fit_mortality(Mortality(PEOPLE, SCHEDULE, total, expectancies))

    assert deaths.sum() == pytest.approx(total)
    fitted = deaths / (PEOPLE + np.where(AGES == 0, 0.923, 0.5) * deaths)
    assert status == "converged"
    assert targets_of(fitted)[1] == pytest.approx(expectancies, abs=0.05)


def test_without_indicators_the_reference_keeps_its_shape():
    births, *_ = fit_gaussian(FERTILE, np.ones(35), RATES, 2.0, np.nan)
    assert births == pytest.approx(2 * RATES / RATES.sum(), abs=2e-3)
    total, _ = targets_of(SCHEDULE)
    deaths, *_ = fit_mortality(Mortality(PEOPLE, SCHEDULE, total, np.full((2, 2), np.nan)))
    assert deaths / (PEOPLE + np.where(AGES == 0, 0.923, 0.5) * deaths) == pytest.approx(SCHEDULE)


def test_a_fit_that_cannot_go_downhill_is_not_converged():
    def with_wrong_gradient(parameters):
        return parameters - 1, -np.eye(1)

    assert bfgs.least_squares(with_wrong_gradient, np.zeros(1), [(-5, 5)])[1] == "stalled"


def test_a_fit_that_scipy_leaves_too_early_at_a_bound_starts_afresh(monkeypatch):
    def beyond_the_bound(parameters):
        design = np.array([[1.0, 30], [0, 1]])
        return design @ parameters - [4, -3], design

    minimize, limits = bfgs.minimize, iter([{"maxiter": 1}] * 2)
    monkeypatch.setattr(
        bfgs, "minimize", lambda *given, options, **named: minimize(*given, **named, options=next(limits, options))
    )
    parameters, status, _ = bfgs.least_squares(beyond_the_bound, np.zeros(2), [(-50, 50), (-1, 1)])
    assert (status, parameters) == ("converged", pytest.approx([34, -1], abs=1e-3))
