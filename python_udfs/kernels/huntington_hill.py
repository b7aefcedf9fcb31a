"""Huntington-Hill apportionment as the paper defines it (section 4.1.2).

The paper hands out one unit at a time, to the cell with the highest priority
`weight / sqrt(k (k + 1))`, where k is what the cell holds and the first divisor is 1. That order
does not depend on the total. So we skip the units that every total contains, sort the few
priorities that remain, and read each total off the same queue.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from python_udfs.kernels.arrays import Floats, Ints, non_negative

# Totals further apart than this get a queue each, which bounds the memory.
_LONGEST_QUEUE = 1_000_000
# Priorities so few floats apart may be ordered wrongly by rounding, so they are compared exactly.
_NEAR_TIE = 64
# Widens a bracket by more than rounding can narrow it.
_SLACK = 1e-13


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

    if not amounts.any():
        return np.zeros((*amounts.shape, len(cell_weights)), dtype=np.int64)
    if not cell_weights.any():
        raise ValueError("a positive total cannot be split by weights that are all zero")

    order = amounts.argsort(axis=None)
    ascending = amounts.ravel()[order].astype(np.int64)
    if ascending[-1] - ascending[0] < _LONGEST_QUEUE:
        units = _apportion(cell_weights, ascending)
    else:
        gaps = np.flatnonzero(np.diff(ascending // _LONGEST_QUEUE)) + 1
        units = np.concatenate([_apportion(cell_weights, run) for run in np.split(ascending, gaps)])
    return units.take(order.argsort().reshape(amounts.shape), axis=0)


def _apportion(all_weights: Floats, totals: Ints) -> Ints:
    """Apportion ascending totals."""
    width, count = len(all_weights), np.count_nonzero(all_weights)
    # Cells in tie-break order, so that their positions settle equal priorities.
    cells = (-all_weights).argsort(kind="stable")[:count]
    weights = all_weights[cells]
    shares = weights / weights.sum()
    # At any divisor a cell holds its quotient give or take one, which brackets every result.
    least = (shares * (max(totals[0] - count, 0) * (1 - _SLACK))).astype(np.int64)
    most = (shares * ((totals[-1] + count) * (1 + _SLACK))).astype(np.int64) + 1

    contested = most - least
    ends = contested.cumsum()
    held = np.arange(ends[-1], dtype=np.float64) - (ends - most).astype(np.float64).repeat(contested)
    cuts = totals - least.sum()
    queue = _order_by_priority(weights.repeat(contested), held, cuts)[: cuts[-1]]

    # Tally each unit under the first total that contains it, and add up from total to total.
    added = cuts.copy()
    added[1:] -= cuts[:-1]
    slots = np.arange(0, len(totals) * width, width).repeat(added) + cells.repeat(contested)[queue]
    gained = np.bincount(slots, minlength=len(totals) * width).reshape(len(totals), width)
    gained[0, cells] += least
    return gained.cumsum(axis=0, out=gained)


def _order_by_priority(weights: Floats, held: Floats, cuts: Ints) -> Ints:
    """Order candidate units by falling priority, exactly wherever a total cuts the queue."""
    priority = weights / np.sqrt(np.maximum(held * (held + 1), 1))
    # Positive floats sort like their bits. With each unit's position in the last bits, a plain sort does the
    # work of a stable argsort, several times as fast.
    last_bits = (1 << len(priority).bit_length()) - 1
    keys = (-priority.view(np.int64) & ~last_bits) | np.arange(len(priority))
    keys.sort()
    order = keys & last_bits

    # A run of near ties matters only if a total cuts it.
    is_near = keys[1:] - keys[:-1] <= 2 * last_bits + _NEAR_TIE
    edges = np.concatenate(([0], (~is_near).nonzero()[0] + 1, [len(order)]))
    following = edges.searchsorted(cuts)
    following = following[edges[following] != cuts]
    starts, stops = edges[following - 1], edges[following]
    lengths = stops - starts
    members = order[np.arange(lengths.sum()) + (stops - lengths.cumsum()).repeat(lengths)]
    leaders = order[starts].repeat(lengths)
    # Equal weights that hold the same tie exactly, and their positions have them right already.
    differs = (weights[members] != weights[leaders]) | (held[members] != held[leaders])
    for run in set(following.repeat(lengths)[differs].tolist()):
        tied = order[edges[run - 1] : edges[run]]
        tied[:] = _in_exact_order(tied.tolist(), weights[tied].tolist(), held[tied].tolist())
    return order


def _in_exact_order(units: list[int], weights: list[float], held: list[float]) -> list[int]:
    """By squared priority, as whole numbers over a common denominator, and then by position."""
    claims = list(zip(weights, held, strict=True))
    squares = {}
    for weight, k in set(claims):
        top, bottom = weight.as_integer_ratio()
        squares[weight, k] = top**2, bottom**2 * max(int(k) * (int(k) + 1), 1)
    common = math.lcm(*(bottom for _, bottom in squares.values()))
    ranks = {claim: -top * (common // bottom) for claim, (top, bottom) in squares.items()}
    return [unit for _, unit in sorted(zip(map(ranks.__getitem__, claims), units, strict=True))]
