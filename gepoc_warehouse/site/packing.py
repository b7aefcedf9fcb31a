"""Tables of numbers as short text. scripts/data.js reads them."""

import base64
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

_MISSING = -(2**31)


def packed(table: NDArray[np.float64], scale: int = 1, shift: int = 0) -> dict[str, Any]:
    """A row for each year, kept to 1/scale. NaN stands for no value.

    Each value is stored as its difference from the year before, `shift` columns to the left. With a shift of 1, ages
    follow their cohort. Small differences have empty high bytes, which vanish when like bytes stand together.
    """
    width = table.shape[1]
    values = np.where(np.isfinite(table), np.rint(table * scale), _MISSING).astype("<i4").ravel()
    lag = width + shift
    steps = values.copy()
    steps[lag:] -= values[:-lag]
    unsigned = (steps << 1) ^ (steps >> 31)
    planes = unsigned.view(np.uint8).reshape(-1, 4).T.tobytes()
    return {"width": width, "lag": lag, "scale": scale, "bytes": base64.b64encode(zlib.compress(planes, 4)).decode()}
