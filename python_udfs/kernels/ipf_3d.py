"""IPF of an origin x age x destination table to its three margins (paper, section 4.2.1).

From a uniform start the table stays a product of three factors, one per margin. So it is never
built: a sweep is three matrix products.
"""

from typing import NamedTuple

import numpy as np

from python_udfs.kernels.arrays import Floats, non_negative, ratio
from python_udfs.kernels.convergence import Diagnostics, iterate
from python_udfs.kernels.ipf import SAME_TOTAL, MarginError


class Sides(NamedTuple):
    """Three margins of a table, or its three factors."""

    leavers: Floats  # (origin, age)
    arrivals: Floats  # (destination, age)
    flows: Floats  # (origin, destination)


class AxisMarginError(MarginError):
    """A `MarginError` at one position of an axis, which the caller can name."""

    def __init__(self, axis: str, position: int, cause: str) -> None:
        super().__init__(f"{axis} {position}: {cause}")
        self.axis, self.position, self.cause = axis, position, cause


def margins_of(factors: Sides) -> Sides:
    u, v, w = factors
    return Sides(u * (w @ v), v * (w.T @ u), w * (u @ v.T))


def table_of(factors: Sides) -> Floats:
    """The dense (origin, age, destination) table."""
    table: Floats = np.einsum("oa,da,od->oad", *factors)
    return table


def fit_three_margins(
    margins: Sides, tolerance: float = 1e-4, max_iterations: int = 20_000
) -> tuple[Sides, Diagnostics]:
    """Factors whose table misses no margin by more than `tolerance`."""
    leavers, arrivals, flows = (non_negative(margin, name) for name, margin in margins._asdict().items())
    _check_totals(margins)
    _check_support(margins)

    u, v, w = ((margin > 0).astype(np.float64) for margin in margins)
    beyond_leavers = w @ v

    def sweep() -> float:
        nonlocal u, v, w, beyond_leavers
        u = ratio(leavers, beyond_leavers)
        v = ratio(arrivals, w.T @ u)
        w = ratio(flows, u @ v.T)
        beyond_leavers = w @ v
        # The flows are met now. The arrivals cost a fourth product, so they wait until the leavers are.
        residual = float(np.abs(u * beyond_leavers - leavers).max(initial=0))
        if residual > tolerance:
            return residual
        return max(residual, float(np.abs(v * (w.T @ u) - arrivals).max(initial=0)))

    diagnostics = iterate(sweep, tolerance, max_iterations)
    return Sides(u, v, w), diagnostics


def _check_totals(margins: Sides) -> None:
    leavers, arrivals, flows = margins
    for axis, names, first, second in (
        ("origin", ("leavers", "flows"), leavers.sum(axis=1), flows.sum(axis=1)),
        ("destination", ("arrivals", "flows"), arrivals.sum(axis=1), flows.sum(axis=0)),
        ("age", ("leavers", "arrivals"), leavers.sum(axis=0), arrivals.sum(axis=0)),
    ):
        for at in np.flatnonzero(~np.isclose(first, second, rtol=SAME_TOTAL, atol=1e-6))[:1].tolist():
            cause = f"the margins disagree: {names[0]} sum to {first[at]:.12g}, {names[1]} to {second[at]:.12g}"
            raise AxisMarginError(axis, at, cause)


def _check_support(margins: Sides) -> None:
    """A cell can be positive only if all three of its margins are."""
    possible = margins_of(Sides(*((margin > 0).astype(np.float64) for margin in margins)))
    axes = ("origin", "destination", "origin")
    for (name, margin), cells, axis in zip(margins._asdict().items(), possible, axes, strict=True):
        for row, column in np.argwhere((margin > 0) & (cells == 0))[:1].tolist():
            cause = f"{name} ask for {margin[row, column]:.12g} in column {column}, where the other margins allow 0"
            raise AxisMarginError(axis, row, cause)
