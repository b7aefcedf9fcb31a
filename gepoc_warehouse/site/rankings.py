"""The figures by which the parts of a division are ranked."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from gepoc_warehouse.site.figures import Figures
from gepoc_warehouse.site.packing import packed

_INDICATOR_SCALE = 100
_MOST_PARTS_IN_ONE_FILE = 150
# The age groups on which an indicator rests. The others rest on all ages.
_RESTS_ON = {
    "share_under_15": ["0-14"],
    "share_65_plus": ["65+"],
    "share_80_plus": ["80+"],
    "youth_dependency_ratio": ["0-14", "15-64"],
    "old_age_dependency_ratio": ["15-64", "65+"],
    "dependency_ratio": ["0-14", "15-64", "65+"],
    "density": ["all"],
    "growth": ["all"],
}

Tables = dict[str, dict[str, Any]]


class Measures:
    """One period's values and bases, by area and year."""

    def __init__(self, counts: dict[str, Figures], indicators: dict[str, Figures]) -> None:
        """The last axis of a count begins with its value and ends with its basis."""
        self._measures = {name: (np.rint(each[..., 0]), each[..., -1], 1) for name, each in counts.items()}
        ages = [name for name in counts if name != "households"]
        for name, values in indicators.items():
            bases = np.max([counts[group][..., -1] for group in _RESTS_ON.get(name, ages)], axis=0)
            if name == "growth":
                bases[:, 1:] = np.maximum(bases[:, 1:], bases[:, :-1])
            self._measures[name] = (values, bases, _INDICATOR_SCALE)

    def tables(self, parts: Sequence[int]) -> Tables:
        """A year's row holds each part's value, and then each part's basis."""
        return {
            name: packed(np.hstack([values[parts].T, bases[parts].T]), scale)
            for name, (values, bases, scale) in self._measures.items()
        }


def is_split(parts: Sequence[object]) -> bool:
    """Whether each measure has a file of its own, so that a first view stays small."""
    return len(parts) > _MOST_PARTS_IN_ONE_FILE


def files_by_measure(name: str, periods: Sequence[Tables]) -> Iterator[tuple[str, dict[str, Any]]]:
    for number, measure in enumerate(periods[0]):
        yield f"{name}-{number}", {"periods": [{measure: tables[measure]} for tables in periods]}
