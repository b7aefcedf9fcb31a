"""Controlled rounding: make a table whole while both of its margins hold.

This is the integer two-sided fit that the paper sketches in section 4.2.2.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from python_udfs.kernels.arrays import Bools, Floats, Ints, non_negative

# A sum this close to a whole number is that number; fits stop well below it.
_WHOLE = 1e-6
# A cell that a fit leaves this close to a whole number must not be rounded past it.
_WHOLE_CELL = 2e-8
# Multiples of the golden ratio spread evenly over (0, 1), without random numbers.
_GOLDEN = (5**0.5 - 1) / 2


def round_table(table: ArrayLike) -> Ints:
    """Round every cell up or down so that each row sum, column sum and the total is rounded too.

    Sums that are whole already are met exactly, and zeros stay. However thin the cells, small rows
    get their share of rare columns, and so do runs of neighbouring rows (a district's municipalities).
    """
    expected = non_negative(table, "table")
    expected = np.where(np.abs(expected - np.rint(expected)) < _WHOLE_CELL, np.rint(expected), expected)
    whole = np.floor(expected)
    fractions = _with_slack(expected - whole)
    row_units = np.rint(fractions.sum(axis=1)).astype(np.int64)
    column_units = np.rint(fractions.sum(axis=0)).astype(np.int64)

    may_be_up = fractions > 0
    is_up = _deal_units(fractions, row_units, column_units) & may_be_up
    rows_short, columns_short = row_units - is_up.sum(axis=1), column_units - is_up.sum(axis=0)
    if rows_short.any():
        _place_the_rest(is_up, may_be_up, rows_short, columns_short)
    rounded: Ints = whole.astype(np.int64) + is_up[:-1, :-1]
    return rounded


def _with_slack(fractions: Floats) -> Floats:
    """Add a column and a row that top every sum up to a whole number."""
    padded = np.zeros((fractions.shape[0] + 1, fractions.shape[1] + 1))
    padded[:-1, :-1] = fractions
    padded[:-1, -1] = _to_next_whole(fractions.sum(axis=1))
    padded[-1] = _to_next_whole(padded.sum(axis=0))
    return padded


def _to_next_whole(sums: Floats) -> Floats:
    return np.where(np.abs(sums - np.rint(sums)) < _WHOLE, 0.0, np.ceil(sums) - sums)


def _deal_units(fractions: Floats, row_units: Ints, column_units: Ints) -> Bools:
    """Space each column's units evenly along its running sum, then deal them to the rows in turn.

    Rounding up the largest fractions instead would give every rare column to the largest row.
    """
    rows, columns = fractions.shape
    column = np.repeat(np.arange(columns), column_units)
    offset = ((np.arange(columns) + len(column) + 1) * _GOLDEN) % 1
    running_sum = np.concatenate(([0], fractions.T.cumsum()))
    place = np.interp(np.arange(len(column)) + offset[column], running_sum, np.arange(len(running_sum)))

    is_up = np.zeros(fractions.shape, dtype=np.bool_)
    in_turn = column[np.argsort(place - column * rows, kind="stable")]
    is_up[np.repeat(np.arange(rows), row_units), in_turn] = True
    return is_up


def _place_the_rest(is_up: Bools, may_be_up: Bools, rows_short: Ints, columns_short: Ints) -> None:
    """Place the units that were dealt to a zero or twice to one cell, moving others if need be.

    The unrounded table is a fractional solution of this flow problem, so a whole one exists.
    """
    rows, columns = is_up.shape
    source, sink = rows + columns, rows + columns + 1
    up_row, up_column = np.nonzero(is_up)
    free_row, free_column = np.nonzero(may_be_up & ~is_up)

    tails = np.concatenate([free_row, rows + up_column, np.full(rows, source), rows + np.arange(columns)])
    heads = np.concatenate([rows + free_column, up_row, np.arange(rows), np.full(columns, sink)])
    capacity = np.concatenate([np.ones(len(free_row) + len(up_row)), rows_short, columns_short])
    graph = csr_array((capacity.astype(np.int32), (tails, heads)), shape=(sink + 1, sink + 1))

    result = maximum_flow(graph, source, sink)
    if result.flow_value != rows_short.sum():
        raise ArithmeticError("the table's margins cannot be met by rounding")
    is_up ^= result.flow[:rows, rows:source].toarray() != 0
