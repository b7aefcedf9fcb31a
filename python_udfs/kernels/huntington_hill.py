"""Huntington-Hill apportionment as the paper defines it (section 4.1.2).

The paper hands out one unit at a time, to the cell with the highest priority
`weight / sqrt(k (k + 1))`, where k is what the cell holds and the first divisor is 1. That order
does not depend on the total. So we skip the units that every total contains, sort the few
priorities that remain, and read each total off the same queue.
"""

from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from python_udfs.kernels.arrays import Floats, Ints, non_negative

# Totals further apart than this get a queue each, which bounds the memory.
_LONGEST_QUEUE = 1_000_000
# Priorities closer than this may be ordered wrongly by rounding, so they are compared exactly.
_NEAR_TIE = 1e-14


def huntington_hill(weights: ArrayLike, totals: ArrayLike) -> Ints:
    """Split each of `totals` by `weights`; the result has the shape `totals.shape + weights.shape`.

    Ties go to the larger weight, then to the lower index, and are decided exactly.
    """
    cell_weights = non_negative(weights, "weights")
    amounts = non_negative(totals, "totals")
    if cell_weights.ndim != 1:
        raise ValueError("weights must be a vector")
    if (amounts != np.floor(amounts)).any():
        raise ValueError("totals must be whole numbers")

    distinct, position = np.unique(amounts.astype(np.int64), return_inverse=True)
    units = np.zeros((len(distinct), len(cell_weights)), dtype=np.int64)
    if distinct.any():
        # Cells in tie-break order, so that a stable sort settles equal priorities.
        cells = np.argsort(-cell_weights, kind="stable")[: np.count_nonzero(cell_weights)]
        if not len(cells):
            raise ValueError("a positive total cannot be split by weights that are all zero")
        gaps = np.flatnonzero(np.diff(distinct // _LONGEST_QUEUE)) + 1
        runs = [_apportion(cell_weights[cells], run) for run in np.split(distinct, gaps)]
        units[:, cells] = np.concatenate(runs)
    return units[position.reshape(amounts.shape)]


def _apportion(weights: Floats, totals: Ints) -> Ints:
    """Apportion ascending totals by positive, descending weights."""
    count = len(weights)
    shares = weights / weights.sum()
    # At any divisor a cell holds its quotient give or take one, which brackets every result.
    # One more unit on either side absorbs rounding.
    least = np.maximum(np.floor(shares * (totals[0] - count)) - 1, 0).astype(np.int64)
    most = np.floor(shares * (totals[-1] + count)).astype(np.int64) + 2

    contested = most - least
    cell = np.repeat(np.arange(count), contested)
    held = np.arange(len(cell)) - np.repeat(np.cumsum(contested) - most, contested)
    cuts = totals - least.sum()
    queue = cell[_order_by_priority(weights[cell], held, cuts)][: cuts[-1]]

    first_total = np.repeat(np.arange(len(totals)), np.diff(cuts, prepend=0))
    gained = np.bincount(first_total * count + queue, minlength=len(totals) * count)
    units: Ints = least + gained.reshape(len(totals), count).cumsum(axis=0)
    return units


def _order_by_priority(weights: Floats, held: Ints, cuts: Ints) -> Ints:
    """Order candidate units by falling priority, exactly wherever a total cuts the queue."""
    priority = weights / np.sqrt(np.maximum(held * (held + 1.0), 1.0))
    order = np.argsort(-priority, kind="stable")
    ranked, ranked_weights = priority[order], weights[order]

    is_near = ranked[1:] >= ranked[:-1] * (1 - _NEAR_TIE)
    # Equal weights tie exactly, and the stable sort has them right already.
    doubtful = np.flatnonzero(is_near & (ranked_weights[1:] != ranked_weights[:-1]))
    if not len(doubtful):
        return order

    def exact_rank(unit: int) -> tuple[Fraction, int]:
        k = int(held[unit])
        return -(Fraction(weights[unit]) ** 2) / max(k * (k + 1), 1), unit

    run = np.concatenate(([0], np.cumsum(~is_near)))
    inside = cuts[cuts > 0]
    for tied in np.intersect1d(run[doubtful], run[inside][is_near[inside - 1]]):
        start, stop = np.searchsorted(run, [tied, tied + 1])
        order[start:stop] = sorted(order[start:stop].tolist(), key=exact_rank)
    return order
