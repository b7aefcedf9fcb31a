"""Three-dimensional IPF: the moves of 2025 by origin, age and destination."""

import humanleague
import numpy as np
from duckdb import DuckDBPyConnection
from ipfn.ipfn import ipfn
from kernels_timing import agrees, print_ratio, timed

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.ipf_3d import Sides, fit_three_margins, table_of

TOLERANCE = 1e-4
AXES = [[0, 1], [1, 2], [0, 2]]
MOST_DENSE_SWEEPS = 2000
AGES = "select region_code, age_from, persons from raw.statcube_ages where year = 2025 and side = '{}'"
FLOWS = "select origin_code, destination_code, persons from raw.statcube_flows where year = 2025"


def run(connection: DuckDBPyConnection) -> bool:
    queries = (AGES.format("origin"), AGES.format("destination"), FLOWS)
    margins = Sides(*(_matrix(connection, query) for query in queries))
    targets = [margins.leavers, np.ascontiguousarray(margins.arrivals.T), margins.flows]
    shape = (*margins.leavers.shape, len(margins.arrivals))

    (factors, diagnostics), our_time = timed(lambda: fit_three_margins(margins, TOLERANCE))
    print(f"3-D IPF: {' x '.join(map(str, shape))} cells, {diagnostics.iterations} sweeps to {TOLERANCE:g}")
    (dense, sweeps), dense_time = timed(lambda: _dense_fit(targets, shape))
    print_ratio(f"dense NumPy ({sweeps} sweeps)", dense_time, our_time, target=8)

    # humanleague has no setting for its tolerance, so ours runs to the residual that it leaves.
    (theirs, _), their_time = timed(lambda: humanleague.ipf(np.ones(shape), AXES, targets))
    residual = _residual(theirs, targets)
    (close_factors, close), close_time = timed(lambda: fit_three_margins(margins, residual))
    print_ratio(f"humanleague (both to {residual:.1g})", their_time, close_time, target=300)

    stepper = ipfn(np.ones(shape), targets, AXES)
    with np.errstate(all="ignore"):
        _, ipfn_time = timed(lambda: stepper.ipfn_np(np.ones(shape), targets, AXES))
    print_ratio("ipfn (one sweep)", ipfn_time, our_time / diagnostics.iterations)

    checks = [
        agrees("cells of dense NumPy", np.abs(table_of(factors) - dense).max(), 10 * TOLERANCE),
        agrees("cells of humanleague", np.abs(table_of(close_factors) - theirs).max(), TOLERANCE),
    ]
    return all(checks) and diagnostics.status == close.status == "converged"


def _matrix(connection: DuckDBPyConnection, query: str) -> Floats:
    *keys, persons = connection.sql(query).fetchnumpy().values()
    rows, columns = (np.unique(key, return_inverse=True)[1] for key in keys)
    matrix = np.zeros((rows.max() + 1, columns.max() + 1))
    np.add.at(matrix, (rows, columns), persons)
    return matrix


def _residual(table: Floats, targets: list[Floats]) -> float:
    return max(float(np.abs(table.sum(axis) - target).max()) for axis, target in zip((2, 0, 1), targets, strict=True))


def _dense_fit(targets: list[Floats], shape: tuple[int, ...]) -> tuple[Floats, int]:
    """In place, and with the same lazy test for the end as ours."""
    leavers, arrivals, flows = targets
    table = np.ones(shape)
    for sweeps in range(MOST_DENSE_SWEEPS):
        leaving = table.sum(axis=2)
        if np.abs(leaving - leavers).max() <= TOLERANCE and _residual(table, targets) <= TOLERANCE:
            return table, sweeps
        table *= ratio(leavers, leaving)[:, :, None]
        table *= ratio(arrivals, table.sum(axis=0))
        table *= ratio(flows, table.sum(axis=1))[:, None]
    return table, MOST_DENSE_SWEEPS
