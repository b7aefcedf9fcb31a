"""Whittaker-Henderson smoothing: stay near the data, and keep differences between neighbours small."""

import numpy as np
from scipy.optimize import nnls

from python_udfs.kernels.arrays import Floats

# Keeps the system solvable where there are no data at all.
_RIDGE = 1e-6


def differences(size: int, order: int) -> Floats:
    return np.diff(np.eye(size), order, axis=0)


def smooth(values: Floats, weights: Floats, roughness: Floats) -> Floats:
    """Minimise the weighted squared distance from `values`, plus the squares of `roughness @ result`."""
    return np.linalg.solve(np.diag(weights + _RIDGE) + roughness.T @ roughness, weights * values).astype(np.float64)


def smooth_ratio(events: Floats, expected: Floats, roughness: Floats) -> Floats:
    """Events per `expected`, as a Poisson rate with a smooth logarithm. It is positive even where nothing happened."""
    level = (events.sum() + 0.5) / (expected.sum() + 0.5)
    log_ratio = smooth(np.log((events + 0.5) / (expected * level + 0.5)), events + 0.5, roughness)
    for _ in range(100):
        fitted = expected * level * np.exp(log_ratio)
        # One Newton step, held back so that thin data cannot throw it far.
        step = smooth(log_ratio + (events - fitted) / (fitted + 1e-3), fitted + 1e-3, roughness) - log_ratio
        log_ratio += step / max(1, np.abs(step).max())
        if np.abs(step).max() < 1e-8:
            break
    ratios: Floats = level * np.exp(log_ratio)
    return ratios


def unround(rounded: Floats) -> Floats:
    """The smoothest series that rounds to these whole numbers."""
    if len(rounded) < 3:
        return rounded
    # Of equally smooth series, the faint second term picks the one nearest to the published values.
    design = np.vstack([differences(len(rounded), 2), 1e-3 * np.eye(len(rounded))])
    target = np.concatenate([-np.diff(rounded, 2), np.zeros(len(rounded))])
    series: Floats = rounded + _least_squares_within(design, target, 0.499)
    return series


def _least_squares_within(design: Floats, target: Floats, limit: float) -> Floats:
    """No unknown may exceed `limit` either way. The dual is a non-negative problem, which SciPy solves compiled."""
    orthogonal, triangular = np.linalg.qr(design)
    inverse = np.linalg.inv(triangular)
    free = inverse @ orthogonal.T @ target
    sides = np.vstack([inverse, -inverse])
    dual = np.vstack([sides.T, np.append(-free, free) - limit])
    last = np.eye(len(dual))[-1]
    miss = dual @ nnls(dual, last, maxiter=30 * len(sides))[0] - last
    bounded: Floats = np.clip(free - inverse @ miss[:-1] / miss[-1], -limit, limit)
    return bounded
