"""Iterative proportional fitting of a list of cells to any set of margins (paper, section 4.2.1)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csr_array

from python_udfs.kernels.arrays import Floats, Ints, non_negative, ratio
from python_udfs.kernels.convergence import Diagnostics, iterate

# Sums of the same doubles in another order differ by less than this share.
SAME_TOTAL = 1e-9
# Totals from rounded or differing sources are reconciled if they differ by no more than this share.
RECONCILABLE = 0.005


class MarginError(ValueError):
    """No table can meet these margins."""


class Margin(NamedTuple):
    """Cell i counts towards `targets[groups[i]]`. `labels` name the targets in messages.

    A cell that `follows` by less than 1 takes only that power of its group's factor, and leaves more to the others.
    """

    name: str
    groups: Ints
    targets: Floats
    labels: Sequence[object] | None = None
    follows: Floats | None = None

    def sums(self, cells: Floats) -> Floats:
        sums: Floats = self.as_matrix() @ cells
        return sums

    def as_matrix(self) -> csr_array:
        """To keep for repeated sums, which it makes several times as fast as `np.bincount`."""
        count = len(self.groups)
        return csr_array((np.ones(count), (self.groups, np.arange(count))), shape=(len(self.targets), count))


def fit_margins(
    seed: ArrayLike, margins: Sequence[Margin], tolerance: float = 1e-8, max_iterations: int = 10_000
) -> tuple[Floats, Diagnostics]:
    """Scale `seed` until no margin misses by more than `tolerance`. Zeros stay zeros."""
    cells = non_negative(seed, "seed").copy()
    _check_totals(margins)
    for margin in margins:
        cells[margin.targets[margin.groups] == 0] = 0
    summing = [(margin, margin.as_matrix()) for margin in margins]
    for margin, matrix in summing:
        _check_support(margin, matrix @ cells)

    def sweep() -> float:
        for margin, matrix in summing:
            factors = ratio(margin.targets, matrix @ cells).take(margin.groups)
            np.multiply(cells, factors if margin.follows is None else factors**margin.follows, out=cells)
        return max(float(np.abs(matrix @ cells - margin.targets).max(initial=0)) for margin, matrix in summing)

    return cells, iterate(sweep, tolerance, max_iterations)


def reconcile(margins: Sequence[Margin]) -> tuple[list[Margin], float]:
    """Scale the margins to the first one's total, and return the largest share by which one was off."""
    totals = _check_totals(margins, RECONCILABLE)
    scaled = [
        margin._replace(targets=margin.targets * ratio(totals[0], total))
        for margin, total in zip(margins, totals, strict=True)
    ]
    return scaled, max((float(ratio(total - totals[0], totals[0])) for total in totals), key=abs)


def _check_totals(margins: Sequence[Margin], tolerance: float = SAME_TOTAL) -> list[float]:
    totals = [float(non_negative(margin.targets, margin.name).sum()) for margin in margins]
    for margin, total in zip(margins, totals, strict=True):
        if not np.isclose(total, totals[0], rtol=tolerance, atol=0):
            raise MarginError(
                f"the margins disagree: {margins[0].name} sums to {totals[0]:.12g}, {margin.name} to {total:.12g}"
            )
    return totals


def _check_support(margin: Margin, sums: Floats) -> None:
    for group in np.flatnonzero((margin.targets > 0) & (sums == 0))[:1].tolist():
        label = group if margin.labels is None else margin.labels[group]
        raise MarginError(f"{margin.name} asks for {margin.targets[group]:.12g} at {label}, where the seed sums to 0")
