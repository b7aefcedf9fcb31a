"""Hide a count of ages, estimate it from another, and list the estimate of each place and range beside the count."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection

from evidence import counts
from evidence.counts import Counts, in_classes
from python_udfs.kernels.arrays import Floats, Ints, ratio
from python_udfs.kernels.place_fits import fit_to_classes
from python_udfs.kernels.small_areas import State, estimate_years
from python_udfs.project import MAX_AGE

NAMED_RANGES = {(0, 14): "children", (15, 24): "young adults", (65, 100): "65+", (80, 100): "80+"}
_OTHER_RANGES = [(0, 2), (3, 5), (6, 9), (0, 4), (0, 5), (5, 9), (10, 14), (6, 14), (15, 19), (20, 24), (30, 34)]
_OTHER_RANGES += [(25, 44), (45, 64), (50, 54), (15, 64), (65, 69), (65, 79), (75, 100), (85, 100)]

Method = Callable[[State], Mapping[int, Floats]]


def by_cohorts(state: State) -> Mapping[int, Floats]:
    return {year: cells for year, cells, _ in estimate_years(state)}


def by_frozen_shares(state: State) -> Mapping[int, Floats]:
    """Scaled to each place's total, whose error is another part of the interval."""
    pattern = np.sum(list(state.counted.values()), axis=0)
    spread = {year: ratio(pattern, pattern.sum(axis=0)) * state.people[year] for year in state.totals}
    return {
        year: cells * ratio(state.totals[year], cells.sum(axis=(1, 2)))[:, None, None] for year, cells in spread.items()
    }


def trials(built: DuckDBPyConnection, data: Path, truth: Path, method: Method) -> pd.DataFrame:
    """Each place's total is given. `years` runs from the nearest count, and is negative backwards."""
    states = counts.built_states(built)
    found = [*_austria(states, data, truth, method), *_censuses(states[4][1], truth, method)]
    return pd.concat([*found, *_norway(states[4][1].mobility, truth, method)], ignore_index=True)


def _austria(
    states: Mapping[int, tuple[Ints, State]], data: Path, truth: Path, method: Method
) -> Iterator[pd.DataFrame]:
    since_2002, latest = counts.austria_since_2002(truth), counts.austria_in_2025(data)
    for codes, known in states.values():
        state = replace(known, people={year: cells for year, cells in known.people.items() if year >= 2002})
        state = replace(state, totals={year: known.totals[year] for year in state.people})
        from_all, from_first = (
            method(replace(state, counted=each)) for each in (state.counted, {2020: state.counted[2020]})
        )
        yield _compared("Austria", 2025 - max(state.counted), from_all[2025], latest.of(codes), 2025, has_state=True)
        yield _compared("Austria", 5, from_first[2025], latest.of(codes), 2025)
        for year in (2005, 2010, 2015, 2018) if np.isin(codes, since_2002.codes).all() else ():
            yield _compared("Austria", year - 2020, from_all[year], since_2002.of(codes), year)


def _censuses(state: State, truth: Path, method: Method) -> Iterator[pd.DataFrame]:
    """A census's five-year classes are split like the state's people."""
    censuses = counts.upper_austrias_censuses(truth)
    register = counts.austria_since_2002(truth).of(censuses.codes)
    ages = [slice(start, start + 5 if start < 85 else None) for start in censuses.starts]
    single = {}
    for year, classes in censuses.by_year.items():
        sizes = [MAX_AGE + 1 - span.start if span.stop is None else 5 for span in ages]
        people = state.people[year] * ratio(
            classes.sum(axis=0), in_classes(state.people[year], censuses.starts)
        ).repeat(sizes, 1)
        single[year] = fit_to_classes(
            np.multiply.outer(classes.sum(axis=(1, 2)), people) / people.sum(), classes, people, ages
        )[0]
    sizes_by_year = pd.DataFrame({year: cells.sum(axis=(1, 2)) for year, cells in single.items()}).T
    totals = sizes_by_year.reindex(range(1991, 2022))
    for year in (2006, 2016):
        totals.loc[year] = register.by_year[year].sum(axis=(1, 2))
    totals = totals.interpolate()
    for start, end in ((1991, 2011), (2001, 2021)):
        years = range(start, end + 1)
        by_year = {year: single[year].sum(axis=0) if year in single else state.people[year] for year in years}
        given = {year: totals.loc[year].to_numpy() for year in years}
        estimated = method(State(by_year, {start: single[start]}, given, state.mobility))
        for year in (start + 10, end):
            yield _compared("Austria", year - start, estimated[year], censuses, year)
        yield _compared("Austria", 15, estimated[start + 15], register, start + 15)


def _norway(mobility: Floats, truth: Path, method: Method) -> Iterator[pd.DataFrame]:
    """From two counts, two years apart, as Austria's published files give them here."""
    norway = counts.norway(truth)
    for start in (2008, 2011):
        known = {year: cells for year, cells in norway.by_year.items() if start - 2 <= year <= start + 15}
        people, totals = ({year: cells.sum(axis=axes) for year, cells in known.items()} for axes in (0, (1, 2)))
        estimated = method(State(people, {year: known[year] for year in (start - 2, start)}, totals, mobility))
        for years in (2, 5, 15):
            yield _compared("Norway", years, estimated[start + years], norway, start + years).query(
                "area == 'municipality'"
            )


def _compared(
    country: str, years: int, cells: Floats, truth: Counts, year: int, has_state: bool = False
) -> pd.DataFrame:
    """A district of one municipality is none. The odd districts are one `half`.

    Norway is halved by municipality, since four fifths of its small ones lie in the even counties.
    """
    both = np.stack([in_classes(cells, truth.starts), truth.by_year[year]]).sum(axis=2)
    districts, starts, members = np.unique(truth.codes // 100, return_index=True, return_counts=True)
    areas = {
        "municipality": (truth.codes if country == "Norway" else truth.codes // 100, both),
        "district": (districts[members > 1], np.add.reduceat(both, starts, axis=1)[:, members > 1]),
    } | ({"state": (truth.codes[:1] // 10_000, both.sum(axis=1, keepdims=True))} if has_state else {})
    edges = {age: at for at, age in enumerate([*truth.starts, MAX_AGE + 1])}
    return pd.concat(
        pd.DataFrame(
            dict(zip(["persons", "counted"], sums[..., edges[first] : edges[last + 1]].sum(axis=2), strict=True))
            | {"size": sums[0].sum(axis=1), "half": codes % 2, "area": area}
            | {"country": country, "years": years, "age_from": first, "age_to": last}
        )
        for area, (codes, sums) in areas.items()
        for first, last in [*NAMED_RANGES, *_OTHER_RANGES]
        if first in edges and last + 1 in edges
    )
