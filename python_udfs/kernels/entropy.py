"""Adjust non-negative values as little as possible, in relative entropy, to meet linear targets."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.convergence import Diagnostics, iterate

# Lets Newton's method pass targets that repeat one another.
_RIDGE = 1e-9
_LARGEST_LOG_STEP = 2.0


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

    def step() -> float:
        nonlocal multipliers, values, miss
        curvature = (rows * values) @ by_value + covariance + _RIDGE * sparse.eye_array(len(targets))
        direction = splu(curvature.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0).solve(miss)
        # Values may fall as far as they like, but growth is exponential and must not overshoot.
        growth = (by_value @ direction)[values > 0].max(initial=0)
        multipliers = multipliers + direction * _LARGEST_LOG_STEP / max(growth, _LARGEST_LOG_STEP)
        values = prior * np.exp(np.minimum(by_value @ multipliers, 50))
        miss = targets - rows @ values - covariance @ multipliers
        return float(np.abs(miss).max(initial=0))

    diagnostics = iterate(step, tolerance, max_iterations=200)
    return values, diagnostics
