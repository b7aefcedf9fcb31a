"""Anderson acceleration: guess where a fixed-point iteration is heading from its last few steps."""

import numpy as np

from python_udfs.kernels.arrays import Floats

_DEPTH = 10
# Late steps are nearly parallel, which would make the least squares singular.
_RIDGE = 1e-10


class Anderson:
    def __init__(self, weights: Floats) -> None:
        """`weights` say how much a step in each coordinate counts."""
        self._weights = weights
        self._moves, self._bends = np.empty((2, _DEPTH, len(weights)))
        self._products = np.zeros((_DEPTH, _DEPTH))
        self._last: tuple[Floats, Floats] | None = None
        self._count = 0

    def forget(self) -> None:
        self._last, self._count = None, 0

    def next_start(self, start: Floats, end: Floats) -> Floats:
        """The iteration went from `start` to `end`. Mix the recent ends so that their steps nearly cancel."""
        step = (end - start) * self._weights
        last, self._last = self._last, (end, step)
        if last is None:
            return end
        slot = self._count % _DEPTH
        self._count += 1
        known = min(self._count, _DEPTH)
        np.subtract(end, last[0], out=self._moves[slot])
        np.subtract(step, last[1], out=self._bends[slot])
        bends, products = self._bends[:known], self._products[:known, :known]
        products[slot] = products[:, slot] = bends @ bends[slot]
        ridge = np.diag(_RIDGE * products.diagonal() + np.finfo(np.float64).tiny)
        guess: Floats = end - np.linalg.solve(products + ridge, bends @ step) @ self._moves[:known]
        return guess
