"""A coarse search, one constant at a time, on half of the data. The other half says how well the result holds."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache

import pandas as pd

from python_udfs.project import Constants

# The error of each case. Cases that err together, such as a district's places, share a whole number as their index.
Trial = Callable[[Constants], "pd.Series[float]"]
Grids = Mapping[str, Sequence[float]]

# A constant moves only for a gain of so many standard errors, and of this part of the error.
_LEAST_DEVIATIONS, _LEAST_GAIN = 2, 0.02


def search(trial: Trial, grids: Grids, start: Constants) -> pd.DataFrame:
    """Fits to the cases with an even index. What the data cannot tell from `start` stays as it is."""

    @cache
    def half(*values: float) -> list["pd.Series[float]"]:
        errors = trial({**start, **dict(zip(grids, values, strict=True))})
        if errors.isna().any() or (errors.index % 2).nunique() < 2:
            raise ValueError(f"The trial of {', '.join(grids)} lacks counts to compare with.")
        return [errors[errors.index % 2 == odd] for odd in (0, 1)]

    best, before = {name: start[name] for name in grids}, None
    while best != before:
        before = best
        for name, grid in grids.items():
            now = half(*best.values())[0]
            others = [best | {name: value} for value in grid]
            better = [other for other in others if _is_clearly_less(half(*other.values())[0], now)]
            # The shortest step, so that a constant goes no further than the data ask.
            best = min(better, key=lambda other: abs(other[name] - best[name]), default=best)
    fitted, held_out = (float(f"{errors.mean():.3g}") for errors in half(*best.values()))
    return pd.DataFrame(
        {"name": list(best), "value": list(best.values()), "error_where_fitted": fitted, "error_held_out": held_out}
    )


def _is_clearly_less(errors: "pd.Series[float]", than: "pd.Series[float]") -> bool:
    gains = (than.groupby(level=0).sum() - errors.groupby(level=0).sum()).to_numpy()
    noise = gains.std(ddof=1) * len(gains) ** 0.5
    return bool(gains.sum() > max(_LEAST_DEVIATIONS * noise, _LEAST_GAIN * than.sum()))
