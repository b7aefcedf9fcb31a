"""Adjust non-negative values as little as possible, in relative entropy, to meet linear targets."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.linalg import solveh_banded
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.convergence import Diagnostics, iterate

# Lets Newton's method pass targets that repeat one another.
_RIDGE = 1e-9
_LARGEST_LOG_STEP = 2.0
_WIDEST_BAND = 80


def fit_linear_targets(
    prior: Floats, rows: sparse.csr_array, targets: Floats, covariance: sparse.csr_array, tolerance: float = 1e-8
) -> tuple[Floats, Diagnostics]:
    """Bring `rows @ values` to `targets`: exactly where a target's variance is 0, else as far as it pays.

    This is IPF with negative coefficients and soft targets. The values are `prior * exp(rows.T @ multipliers)`,
    and Newton's method finds the multipliers.
    """
    multipliers, values = np.zeros(len(targets)), prior.copy()
    by_value = rows.T.tocsr()
    miss = targets - rows @ values
    solve = _solver_for(abs(rows) @ abs(by_value) + abs(covariance))

    def step() -> float:
        nonlocal multipliers, values, miss
        curvature = (rows * values) @ by_value + covariance + _RIDGE * sparse.eye_array(len(targets))
        direction = solve(curvature, miss)
        # Values may fall as far as they like, but growth is exponential and must not overshoot.
        growth = (by_value @ direction)[values > 0].max(initial=0)
        multipliers = multipliers + direction * _LARGEST_LOG_STEP / max(growth, _LARGEST_LOG_STEP)
        values = prior * np.exp(np.minimum(by_value @ multipliers, 50))
        miss = targets - rows @ values - covariance @ multipliers
        return float(np.abs(miss).max(initial=0))

    diagnostics = iterate(step, tolerance, max_iterations=200)
    return values, diagnostics


def _solver_for(pattern: sparse.csr_array) -> Callable[[sparse.csr_array, Floats], Floats]:
    """Where targets tie only neighbouring ages, the system is a narrow band, and far quicker to solve as one."""
    order = reverse_cuthill_mckee(pattern.tocsr(), symmetric_mode=True)
    place, entries = np.argsort(order), pattern.tocoo()
    width = np.abs(place[entries.row] - place[entries.col]).max(initial=0)

    def in_general(matrix: sparse.csr_array, right: Floats) -> Floats:
        solution: Floats = splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0).solve(right)
        return solution

    def as_band(matrix: sparse.csr_array, right: Floats) -> Floats:
        entries = matrix.tocoo()
        row, column = place[entries.row], place[entries.col]
        is_lower = row >= column
        band = np.zeros((width + 1, len(right)), order="F")
        band[(row - column)[is_lower], column[is_lower]] = entries.data[is_lower]
        try:
            solution: Floats = solveh_banded(band, right[order], overwrite_ab=True, lower=True, check_finite=False)
        except np.linalg.LinAlgError:  # targets that repeat one another
            return in_general(matrix, right)
        return solution[place]

    return as_band if width <= _WIDEST_BAND else in_general
