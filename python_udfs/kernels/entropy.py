"""Adjust non-negative values as little as possible, in relative entropy, to meet linear targets."""

from contextlib import suppress

import numpy as np
from scipy import sparse
from scipy.linalg import solveh_banded
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.convergence import Diagnostics, iterate

# Lets Newton's method pass targets that repeat one another.
_RIDGE = 1e-9
_LARGEST_LOG_STEP = 2.0
_WIDEST_BAND = 80


def fit_linear_targets(
    prior: Floats,
    rows: sparse.csr_array,
    targets: Floats,
    covariance: sparse.csr_array,
    ages: Ints | int = 0,
    tolerance: float = 1e-8,
) -> tuple[Floats, Diagnostics]:
    """Bring `rows @ values` to `targets`: exactly where a target's variance is 0, else as far as it pays.

    This is IPF with negative coefficients and soft targets. The values are `prior * exp(rows.T @ multipliers)`,
    and Newton's method finds the multipliers. Knowing the values' `ages` only makes it quicker.
    """
    order = _by_group_and_age(rows, covariance, ages)
    held = np.flatnonzero(prior)
    rows, targets, covariance = rows[order][:, held], targets[order], covariance[order][:, order]
    by_value = rows.T.tocsr()
    own_curvature = covariance + _RIDGE * sparse.eye_array(len(targets))
    multipliers, start = np.zeros(len(targets)), prior[held]
    values, miss = start, targets - rows @ start

    def step() -> float:
        nonlocal multipliers, values, miss
        weighted = sparse.csr_array((rows.data * values[rows.indices], rows.indices, rows.indptr), rows.shape)
        direction = _solve(weighted @ by_value + own_curvature, miss)
        # Values may fall as far as they like, but growth is exponential and must not overshoot.
        growth = (by_value @ direction)[values > 0].max(initial=0)
        multipliers = multipliers + direction * _LARGEST_LOG_STEP / max(growth, _LARGEST_LOG_STEP)
        values = start * np.exp(np.minimum(by_value @ multipliers, 50))
        miss = targets - rows @ values - covariance @ multipliers
        return float(np.abs(miss).max(initial=0))

    diagnostics = iterate(step, tolerance, max_iterations=200)
    fitted = np.zeros(len(prior))
    fitted[held] = values
    return fitted, diagnostics


def _by_group_and_age(rows: sparse.csr_array, covariance: sparse.csr_array, ages: Ints | int) -> Ints:
    """An order of the targets: those that are tied to one another together, by the oldest age that they count."""
    counts = rows != 0
    _, groups = connected_components(counts @ counts.T + (covariance != 0), directed=False)
    return np.lexsort((counts.multiply(ages).max(axis=1).toarray(), groups))


def _solve(matrix: sparse.csr_array, right: Floats) -> Floats:
    """Where targets tie only neighbouring ages, the system is a narrow band, and far quicker to solve as one."""
    entries = matrix.tocoo(copy=False)
    distance = entries.row - entries.col
    solution: Floats
    if distance.max() <= _WIDEST_BAND:
        band = np.zeros((distance.max() + 1, len(right)), order="F")
        lower = np.flatnonzero(distance >= 0)
        band[distance[lower], entries.col[lower]] = entries.data[lower]
        with suppress(np.linalg.LinAlgError):  # targets that repeat one another
            solution = solveh_banded(band, right, overwrite_ab=True, lower=True, check_finite=False)
            return solution
    solution = splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0).solve(right)
    return solution
