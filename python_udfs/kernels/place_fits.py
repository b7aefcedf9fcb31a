"""Fit places by sex and age to what is counted of them. Arrays are (place, sex, age), women first."""

from collections.abc import Iterable, Sequence
from itertools import product

import numpy as np
from scipy.ndimage import gaussian_filter1d

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.convergence import Diagnostics, iterate
from python_udfs.project import REGISTER_CLASSES

# The factors that meet age classes are spread over about so many years, and found in so many rounds.
_EDGE_BANDWIDTH, _SMOOTH_ROUNDS = 2.5, 3


def fit_to_totals(cells: Floats, totals: Floats, people: Floats) -> tuple[Floats, Diagnostics]:
    """IPF with one factor for each place and one for each cell of the state, which ends on the state's cells."""
    table, columns = cells.reshape(len(cells), -1), people.ravel()
    rows, by_row, by_column = totals * ratio(columns.sum(), totals.sum()), np.ones(len(totals)), np.ones(len(columns))

    def sweep() -> float:
        by_row[:] = ratio(rows, table @ by_column)
        by_column[:] = ratio(columns, by_row @ table)
        return float(np.abs(by_row * (table @ by_column) - rows).max())

    diagnostics = iterate(sweep, tolerance=1e-8, max_iterations=1000)
    return (table * by_row[:, None] * by_column).reshape(cells.shape), diagnostics


def fit_to_classes(
    cells: Floats, classes: Floats, people: Floats, ages: Sequence[slice] = REGISTER_CLASSES
) -> tuple[Floats, Diagnostics]:
    """Each sex and age class is a table of its own. Smooth factors go first, so that no step is left at its edges."""
    # The traces give a home to people whom only one of the two sources has.
    seed, starts = cells + 1e-9, [each.start for each in ages]
    class_of_age = np.searchsorted(starts, np.arange(cells.shape[-1]), side="right") - 1
    for _ in range(_SMOOTH_ROUNDS):
        factors = np.log((classes + 1) / (np.add.reduceat(seed, starts, axis=2) + 1))
        seed = seed * np.exp(gaussian_filter1d(factors[..., class_of_age], _EDGE_BANDWIDTH))
    fitted, fits = np.empty_like(cells), []
    for sex, (index, span) in product(range(2), enumerate(ages)):
        fitted[:, sex, span], fit = fit_to_totals(seed[:, sex, span], classes[:, sex, index] + 1e-12, people[sex, span])
        fits.append(fit)
    return fitted, worst(fits)


def worst(fits: Iterable[Diagnostics]) -> Diagnostics:
    return max(fits, key=lambda fit: fit.residual)
