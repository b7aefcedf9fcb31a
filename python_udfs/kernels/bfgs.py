"""Bounded BFGS with analytic gradients, as the forecast fits use it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from python_udfs.kernels.arrays import Bools, Floats
from python_udfs.kernels.convergence import Status

# From parameters to weighted residuals and their Jacobian.
Residuals = Callable[[Floats], tuple[Floats, Floats]]

_OPTIONS = {"maxiter": 1000, "ftol": 1e-14, "gtol": 1e-6, "maxcor": 20}
# The objective is in squared years, so a gradient this small moves no target by a visible amount.
_FLAT = 1e-4
_FRESH_STARTS = 5


class ForecastFit(NamedTuple):
    persons: Floats
    status: Status
    iterations: int
    residual: float
    miss_before_scaling: float


def least_squares(
    residuals: Residuals, start: Floats, bounds: Sequence[tuple[float, float]]
) -> tuple[Floats, Status, int]:
    """Minimise the sum of squared residuals. The paper's absolute values have a kink at the optimum."""
    lower, upper = np.transpose(bounds)

    def objective(parameters: Floats) -> tuple[float, Floats]:
        values, jacobian = residuals(parameters)
        return float(values @ values), 2 * values @ jacobian

    def slope_at(parameters: Floats) -> float:
        return float(np.abs(np.clip(parameters - objective(parameters)[1], lower, upper) - parameters).max())

    # The targets' scales differ by thousands. BFGS needs a fifth of the steps in coordinates where they do not.
    start, jacobian, first_steps = _approach(residuals, start, lower, upper)
    axes = _equally_steep_axes(jacobian, is_free=lower < upper)

    def along_axes(steps: Floats) -> tuple[float, Floats]:
        value, gradient = objective(np.clip(start + axes @ steps, lower, upper))
        return value, gradient @ axes

    result = minimize(along_axes, np.zeros(axes.shape[1]), jac=True, method="L-BFGS-B", options=_OPTIONS)
    parameters, iterations = np.clip(start + axes @ result.x, lower, upper), first_steps + int(result.nit)

    # Those axes run askew to the bounds, so a fit that reaches one is finished in the plain parameters. SciPy also
    # reports success when one step gains nothing, as a step cut short by a bound may. So the gradient decides.
    for _ in range(_FRESH_STARTS):
        if slope_at(parameters) <= _FLAT:
            return parameters, "converged", iterations
        result = minimize(objective, parameters, jac=True, method="L-BFGS-B", bounds=bounds, options=_OPTIONS)
        parameters, iterations = result.x, iterations + int(result.nit)
        if result.nit >= _OPTIONS["maxiter"]:
            break

    if slope_at(parameters) <= _FLAT:
        return parameters, "converged", iterations
    return parameters, "iteration_limit" if result.nit >= _OPTIONS["maxiter"] else "stalled", iterations


def _approach(residuals: Residuals, start: Floats, lower: Floats, upper: Floats) -> tuple[Floats, Floats, int]:
    """Gauss-Newton steps, for as long as they gain much. They bring BFGS near the optimum for a third of its work."""
    is_free, (values, jacobian) = lower < upper, residuals(start)
    steps = 0
    while True:
        trial = start.copy()
        trial[is_free] -= np.linalg.lstsq(jacobian[:, is_free], values)[0]
        if not ((lower <= trial) & (trial <= upper)).all():
            break
        new_values, new_jacobian = residuals(trial)
        if not new_values @ new_values < values @ values * (1 - 1e-6) - 1e-14:
            break
        start, values, jacobian = trial, new_values, new_jacobian
        steps += 1
    return start, jacobian, steps


def _equally_steep_axes(jacobian: Floats, is_free: Bools) -> Floats:
    _, steepness, directions = np.linalg.svd(jacobian[:, is_free], full_matrices=False)
    axes = np.zeros((len(is_free), len(steepness)))
    axes[is_free] = directions.T / np.maximum(steepness, 1e-6)
    return axes
