"""The search behind the seed `fitted_constants`, and that the seed, its readers and its fits have the same names."""

import re

import numpy as np
import pandas as pd
import pytest

from evidence.constants import GRIDS
from evidence.search import search
from python_udfs.project import PROJECT_DIR, fitted_constants

GRID = {"level": (0, 1, 2, 3)}


def distance_from(truths):
    return lambda constants: (pd.Series(truths) - constants["level"]).abs()


def test_the_search_fits_to_one_half_and_reports_on_the_other():
    found = search(distance_from([2, 7] * 5), GRID, {"level": 0})
    assert found.to_numpy().tolist() == [["level", 2, 0, 5]]


def test_the_search_returns_to_a_constant_after_another_has_moved():
    def trial(constants):
        return pd.Series(np.full(6, abs(constants["a"] - constants["b"]) + 2 * abs(constants["b"] - 3)))

    assert search(trial, {"a": (0, 3), "b": (0, 3)}, {"a": 0, "b": 0})["value"].tolist() == [3, 3]


@pytest.mark.parametrize("truths", [np.repeat([0, 0, 3, 3, 3], 2), np.full(10, 1000)], ids=["noisy", "slight"])
def test_a_gain_that_is_noisy_or_slight_moves_nothing(truths):
    trial = distance_from(truths)
    assert trial({"level": 3}).mean() < trial({"level": 1}).mean()
    assert search(trial, GRID, {"level": 1})["value"].tolist() == [1]


@pytest.mark.parametrize("truths", [[], [1], [1, np.nan, 1, 1]])
def test_a_trial_without_counts_is_refused(truths):
    with pytest.raises(ValueError, match="trial of level lacks counts"):
        search(distance_from(truths), GRID, {"level": 1})


def test_every_constant_is_read_and_refitted():
    """In SQL, a name that the seed lacks would be NULL."""
    files = [
        path
        for files in ("macros/**/*.sql", "models/**/*.sql", "python_udfs/**/*.py")
        for path in PROJECT_DIR.glob(files)
    ]
    code = "".join(path.read_text(encoding="utf-8") for path in files)
    grids = {name: grid for group in GRIDS.values() for name, grid in group.items()}
    assert set(re.findall(r"""(?:\bfitted\(|\bconstants\[)['"](\w+)""", code)) == set(grids) == set(fitted_constants())
    assert [name for name, value in fitted_constants().items() if value not in grids[name]] == []
