"""How wrong the ages of places are, carried on from a count."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from evidence import counts
from evidence.counts import Counts, Files, in_classes
from evidence.search import Trial
from python_udfs.kernels.institutions import in_care_homes
from python_udfs.kernels.small_areas import State, estimate_future, estimate_years
from python_udfs.project import Constants


def misplaced_people(files: Files) -> Trial:
    """Austria in 2025 and back in 2005, and Norway in 2026 from one count and from eleven. Each weighs the same."""
    states, norway = counts.built_states(files.built).values(), counts.norway(files.truth)
    people, totals = ({year: cells.sum(axis=axes) for year, cells in norway.by_year.items()} for axes in (0, (1, 2)))
    latest, earlier = counts.austria_in_2025(files.data), counts.austria_since_2002(files.truth)
    cases = [
        [(state, latest.of(codes), 2025) for codes, state in states],
        [(state, earlier.of(codes), 2005) for codes, state in states if np.isin(codes, earlier.codes).all()],
    ]
    for last in (2006, 2016):
        seen = {year: cells for year, cells in norway.by_year.items() if year <= last}
        cases.append([(State(people, seen, totals, cases[0][0][0].mobility), norway, 2026)])

    def errors(constants: Constants) -> "pd.Series[float]":
        shares = []
        for case in cases:
            misses = pd.concat(
                _misplaced(replace(state, constants=constants), truth, year) for state, truth, year in case
            )
            shares.append(misses / sum(truth.by_year[year].sum() for _, truth, year in case))
        scaled: pd.Series[float] = pd.concat(shares) * np.mean([len(each) for each in shares])
        return scaled

    return errors


def _misplaced(state: State, truth: Counts, year: int) -> "pd.Series[float]":
    cells = next(cells for at, cells, _ in estimate_years(state) if at == year)
    misses = np.abs(in_classes(cells, truth.starts) - truth.by_year[year])
    return pd.Series(misses.sum(axis=(1, 2)) / 2, truth.codes // 100)


def old_people_near_homes(files: Files) -> Trial:
    """The relative error of the people over 80 in 2025, where the last count suggests a care home."""
    states, latest = counts.built_states(files.built).values(), counts.austria_in_2025(files.data)

    def errors(constants: Constants) -> Iterator["pd.Series[float]"]:
        for codes, state in states:
            has_home = in_care_homes(state.counted[max(state.counted)]).any(axis=(1, 2))
            *_, (_, cells, _) = estimate_future(replace(state, constants=constants))
            ours, true = cells[has_home, :, 80:], latest.of(codes[has_home]).by_year[2025][..., -2:]
            yield pd.Series(np.abs(ours.sum(axis=(1, 2)) / true.sum(axis=(1, 2)) - 1), codes[has_home] // 100)

    return lambda constants: pd.concat(errors(constants))
