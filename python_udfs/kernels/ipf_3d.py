"""IPF of an origin x age x destination table to its three margins (paper, section 4.2.1).

From a uniform start the table stays a product of three factors, one per margin. So it is never
built: a sweep is three matrix products.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from python_udfs.kernels.anderson import Anderson
from python_udfs.kernels.arrays import Floats, non_negative, ratio
from python_udfs.kernels.convergence import Diagnostics, iterate
from python_udfs.kernels.ipf import SAME_TOTAL, Margin, MarginError, fit_margins

_ACCELERATED_SWEEPS = 2_000
_LARGEST_LOG = 60
_ROUNDING = 1e-13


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


def split_table(factors: Sides, guesses: Sequence[Sides]) -> list[Sides]:
    """The margins of parts that add up to the table. Each keeps its guess's flows, and follows its leavers' ages."""
    table = table_of(factors)
    origin, age, destination = np.nonzero(table)
    flows = np.stack([guess.flows for guess in guesses])
    part, cell = np.indices((len(guesses), len(origin))).reshape(2, -1)
    pair = np.ravel_multi_index((part, origin[cell], destination[cell]), flows.shape)
    seed = np.concatenate([guess.leavers[origin, age] for guess in guesses]) + _ROUNDING
    cells, _ = fit_margins(seed, [Margin("moves", cell, table[table > 0]), Margin("flows", pair, flows.ravel())])

    parts = np.zeros((len(guesses), *table.shape))
    parts[:, origin, age, destination] = cells.reshape(len(guesses), -1)
    return [Sides(each.sum(axis=2), each.sum(axis=0).T, own) for each, own in zip(parts, flows, strict=True)]


def fit_three_margins(
    margins: Sides, tolerance: float = 1e-4, max_iterations: int = 20_000
) -> tuple[Sides, Diagnostics]:
    """Factors whose table misses no margin by more than `tolerance`."""
    margins = Sides(*(non_negative(margin, name) for name, margin in margins._asdict().items()))
    _check_totals(margins)
    _check_support(margins)

    fit = _AcceleratedFit(margins, tolerance)
    with np.errstate(all="ignore"):  # a guess that overflows is discarded
        first = iterate(fit.sweep, tolerance, min(max_iterations // 2, _ACCELERATED_SWEEPS))
    if first.status == "converged":
        return fit.factors, first

    # Where no table exists, guesses run off to infinity. Plain sweeps settle close to the margins.
    factors = _uniform(margins)
    reach = factors.flows @ factors.arrivals

    def sweep() -> float:
        nonlocal factors, reach
        factors = _sweep(margins, reach, factors.flows)
        reach = factors.flows @ factors.arrivals
        return _residual(margins, factors, reach, tolerance)

    second = iterate(sweep, tolerance, max_iterations - first.iterations)
    return factors, second._replace(iterations=first.iterations + second.iterations)


def _uniform(margins: Sides) -> Sides:
    return Sides(*((margin > 0).astype(np.float64) for margin in margins))


def _sweep(margins: Sides, reach: Floats, w: Floats) -> Sides:
    """`reach` is `w @ v`. One sweep's residual and the next sweep share that product."""
    u = ratio(margins.leavers, reach)
    v = ratio(margins.arrivals, w.T @ u)
    return Sides(u, v, ratio(margins.flows, u @ v.T))


def _residual(margins: Sides, factors: Sides, reach: Floats, tolerance: float) -> float:
    """A sweep leaves the flows met. The arrivals cost another product, so they wait until the leavers are."""
    u, v, w = factors
    residual = float(np.abs(u * reach - margins.leavers).max(initial=0))
    if residual > tolerance:
        return residual
    return max(residual, float(np.abs(v * (w.T @ u) - margins.arrivals).max(initial=0)))


class _AcceleratedFit:
    """Sweeps that each start from a guess at the factors' logarithms.

    Thin margins force some cells to zero, which plain sweeps approach only as 1 / n.
    """

    def __init__(self, margins: Sides, tolerance: float) -> None:
        self._margins, self._tolerance = margins, tolerance
        self.factors = _uniform(margins)
        self._least_residual = np.inf
        # The leavers' factor follows from the other two, so only those are guessed.
        targets = np.append(margins.arrivals, margins.flows)
        self._is_empty = targets == 0
        self._targets, self._anderson = targets, Anderson(np.sqrt(targets))
        self._guess = self._accepted = np.zeros_like(targets)
        self._likelihood = -np.inf

    def sweep(self) -> float:
        """Returns the least residual so far, as guesses do not lower it every time."""
        leavers, arrivals, flows = self._margins
        start = np.exp(self._guess) * ~self._is_empty
        v, w = start[: arrivals.size].reshape(arrivals.shape), start[arrivals.size :].reshape(flows.shape)
        factors = _sweep(self._margins, w @ v, w)
        logs = np.log(np.append(factors.arrivals, factors.flows) + self._is_empty)

        # No plain sweep lowers the likelihood, so a guess that does was a bad one.
        likelihood = float(logs @ self._targets + np.vdot(np.log(factors.leavers + (leavers == 0)), leavers))
        if not (likelihood >= self._likelihood and np.isfinite(likelihood) and logs.max(initial=0) < _LARGEST_LOG):
            self._guess = self._accepted
            self._anderson.forget()
            return self._least_residual

        self.factors, self._accepted = factors, logs
        self._likelihood = likelihood - _ROUNDING * abs(likelihood)
        self._guess = self._anderson.next_start(self._guess, logs)
        residual = _residual(self._margins, factors, factors.flows @ factors.arrivals, self._tolerance)
        self._least_residual = min(self._least_residual, residual)
        return self._least_residual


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
    possible = margins_of(_uniform(margins))
    axes = ("origin", "destination", "origin")
    for (name, margin), cells, axis in zip(margins._asdict().items(), possible, axes, strict=True):
        for row, column in np.argwhere((margin > 0) & (cells == 0))[:1].tolist():
            cause = f"{name} ask for {margin[row, column]:.12g} in column {column}, where the other margins allow 0"
            raise AxisMarginError(axis, row, cause)
