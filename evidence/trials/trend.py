"""How wrong the scenario `trend` would have been."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from evidence import counts
from evidence.counts import Files
from evidence.search import Trial
from python_udfs.project import Constants
from python_udfs.tables.trend import fertility_ahead, net_gains

# The trend is tried ten years ahead. Starts within five years of each other err together.
_STARTS, _AHEAD = np.arange(1976, 2013, 2), range(1, 11)


def states_migration(files: Files) -> Trial:
    """The error of a state's summed net migration, per resident."""
    past = counts.states_history(files.built, 9999)
    people = {year: cells.sum(axis=(1, 2)) for year, cells in past.people.items()}
    gains = {year: past.net_gains(year + 1, 1)[0] * people[year] for year in range(_STARTS[0], max(people))}

    def error(start: int, constants: Constants) -> float:
        misses = [net_gains(past, start, ahead, constants) - gains[start + ahead - 1] for ahead in _AHEAD]
        return float(np.abs(np.cumsum(misses, axis=0) / people[start]).mean())

    return _from_each_start(error)


def austrias_fertility(files: Files) -> Trial:
    """The error in children per woman."""
    past = counts.states_history(files.built, 9999)

    def error(start: int, constants: Constants) -> float:
        expected = [fertility_ahead(past, start, ahead, constants) for ahead in _AHEAD]
        return float(np.abs(expected - past.fertility_rates(start + len(_AHEAD), len(_AHEAD))).mean())

    return _from_each_start(error)


def _from_each_start(error: Callable[[int, Constants], float]) -> Trial:
    return lambda constants: pd.Series([error(start, constants) for start in _STARTS.tolist()], _STARTS // 5)
