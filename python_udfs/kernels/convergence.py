"""How an iterative fit ended, and the stopping rule of proportional fitting."""

from collections.abc import Callable
from typing import Literal, NamedTuple

Status = Literal["converged", "reconciled", "stalled", "iteration_limit"]

# A fit has stalled when this many sweeps took less than this share off its residual.
_STALL_SWEEPS = 50
_STALL_GAIN = 1e-4
# Margins that are sums of earlier fits' results disagree by those fits' residuals. No table can come closer.
_INHERITED_RESIDUAL = 1e-6


class Diagnostics(NamedTuple):
    status: Status
    iterations: int
    residual: float


def iterate(sweep: Callable[[], float], tolerance: float, max_iterations: int) -> Diagnostics:
    """Call `sweep`, which returns the residual that it leaves, until there is a reason to stop."""
    residual = earlier = float("inf")
    for iteration in range(1, max_iterations + 1):
        residual = sweep()
        if residual <= tolerance:
            return Diagnostics("converged", iteration, residual)
        if iteration % _STALL_SWEEPS == 0:
            if not residual < earlier * (1 - _STALL_GAIN):
                return Diagnostics("converged" if residual <= _INHERITED_RESIDUAL else "stalled", iteration, residual)
            earlier = residual
    return Diagnostics("iteration_limit", max_iterations, residual)
