import numpy as np
import pytest

from python_udfs.kernels.ipf_3d import Sides, fit_three_margins, margins_of


@pytest.mark.parametrize("seed", range(5))
def test_margins_that_force_cells_to_zero_take_few_sweeps(seed):
    """Plain sweeps have not met these margins after 20,000."""
    table = np.random.default_rng(seed).poisson(0.02, (12, 30, 12)).astype(float)
    margins = Sides(table.sum(axis=2), table.sum(axis=0).T, table.sum(axis=1))
    factors, diagnostics = fit_three_margins(margins, max_iterations=400)
    reached = margins_of(factors)
    assert diagnostics.status == "converged"
    assert reached.leavers == pytest.approx(margins.leavers, abs=1e-4)
    assert reached.arrivals == pytest.approx(margins.arrivals, abs=1e-4)
    assert reached.flows == pytest.approx(margins.flows, abs=1e-12)
