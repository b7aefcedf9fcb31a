"""A cohort-component projection of the states. Arrays are (state, sex, age), women first.

A rate is events over the mean of two 1 Januaries, as everywhere in the warehouse. So each year is solved for its end.
"""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

import numpy as np

from python_udfs.kernels.arrays import Bools, Floats, Ints, ratio
from python_udfs.kernels.cohorts import one_year_older
from python_udfs.kernels.counted_classes import corrected_years
from python_udfs.kernels.migrant_ages import at_totals_by_sex
from python_udfs.kernels.rounding import round_table
from python_udfs.kernels.schedules import Schedules, Targets, meet, of_states
from python_udfs.project import REGISTER_CLASSES

_SIGNS = {
    "births": 1,
    "deaths": -1,
    "immigration": 1,
    "emigration": -1,
    "internal_arrivals": 1,
    "internal_departures": -1,
}
# Each pass leaves a thirtieth of the mean population's error.
_PASSES = 4
# With the highest death rates, this keeps every cohort above zero.
_MOST_LEAVERS = 0.5
# Of one sex in one state, and of Austria. Beyond these, no rate learnt from today's people means anything.
_FEWEST_PEOPLE, _MOST_PEOPLE = 20, 100_000_000


class ProjectionError(ValueError):
    """The assumptions lead to a population that cannot be projected."""


class Year(NamedTuple):
    year: int
    end: Ints  # the people on the next 1 January
    events: dict[str, Ints]  # (state, sex)
    schedules: Schedules
    mean_population: Floats  # of the whole people at both ends

    def by_age(self) -> dict[str, Floats]:
        """The year's totals at its rates, which so hold for the whole people too. Births are by the mother's age."""
        schedules, mean = self.schedules, self.mean_population

        def spread(totals: Ints, weights: Floats) -> Floats:
            weights = np.where(weights.any(axis=-1, keepdims=True), weights, mean)
            cells: Floats = totals[..., None] * ratio(weights, weights.sum(axis=-1, keepdims=True))
            return cells

        immigrants = np.where(schedules.immigrants.any(axis=-1, keepdims=True), schedules.immigrants, mean)
        births = self.events["births"].sum(axis=1, keepdims=True) * [1, 0]
        return {
            "births_by_mother": spread(births, schedules.fertility[:, None] * mean),
            "deaths": spread(self.events["deaths"], schedules.mortality * mean),
            "emigration": spread(self.events["emigration"], schedules.emigration * mean),
            "immigration": _whole_cells(at_totals_by_sex(immigrants, self.events["immigration"].astype(float))).astype(
                float
            ),
        }


def project_years(
    years: range, known: Mapping[int, Floats], schedules: Schedules, targets: Mapping[int, Targets], learns: bool
) -> Iterator[Year]:
    """Whole people and events, whose balance closes for each state and sex.

    `known` has the first 1 January, and any later one that is counted by age. The `targets` may count a year's end in
    less detail. Migration then closes the gap to the count, unless it is counted too: what remains in that case are the
    register's corrections. If the projection `learns`, a year's rates stay for the years after it.
    """
    start = whole_start = known[years[0]]
    for year in years:
        asked = dict(targets.get(year, {}))
        counted, has_migrants = of_states(asked, "population"), ~np.isnan(of_states(asked, "immigration"))
        end = start
        for _ in range(_PASSES):
            mean = (start + known.get(year + 1, _at_counts(end, asked))) / 2
            met = meet(schedules, asked, mean)
            _require_bearable(year, met, mean)
            end = _advance(start, mean, met)
            if "population" in asked:
                net = _by_state(met.immigrants - met.emigration * mean) + counted - _by_state(end)
                asked["net_migration"] = np.append(np.nan, np.where(has_migrants, np.nan, net))

        events = _whole_events(met, mean)
        totals = whole_start.sum(axis=2) + sum(_SIGNS[flow] * persons for flow, persons in events.items())
        end = (
            known[year + 1] if year + 1 in known else _at_counts(end * ratio(totals, end.sum(axis=2))[..., None], asked)
        )
        whole_end = _whole_people(end, asked)
        gaps = np.rint(whole_end.sum(axis=2) - totals).astype(np.int64)
        _close(events, gaps, keeps_totals=has_migrants & ~np.isnan(counted))
        yield Year(year, whole_end, events, met, (whole_start + whole_end) / 2)
        start, whole_start, schedules = end, whole_end.astype(np.float64), met if learns else schedules


def with_counted_classes(
    first_year: int,
    known: Mapping[int, Floats],
    schedules: Schedules,
    targets: Mapping[int, Targets],
    classes: Mapping[int, Floats],
) -> dict[int, Floats]:
    """`known`, with each 1 January up to a count in five-year `classes`. Those before it keep their own targets."""
    known = dict(known)
    for counted in sorted(year for year in classes.keys() - known.keys() if year > first_year):
        since = max(year for year in known if year < counted)
        years = project_years(range(first_year, counted), known, schedules, targets, learns=True)
        projected = {each.year + 1: each.end.astype(np.float64) for each in years if each.year >= since}
        for year, people in corrected_years(projected, classes[counted]).items():
            known[year] = people if year == counted else _at_counts(people, targets.get(year - 1, {}))
    return known


def _at_counts(people: Floats, targets: Targets) -> Floats:
    """Scaled to whole totals by sex that meet the counted total, and to the counts by sex and age class."""
    people = people.copy()
    counted = of_states(targets, "population")
    for state in np.flatnonzero(~np.isnan(counted)):
        by_sex = people[state].sum(axis=1)
        women = np.rint(counted[state] * by_sex[0] / by_sex.sum())
        people[state] *= ratio(np.array([women, counted[state] - women]), by_sex)[:, None]
    for cells, persons in _counted_classes(targets):
        people[cells] *= ratio(persons, people[cells].sum())
    return people


def _counted_classes(targets: Targets) -> Iterator[tuple[tuple[int, int, slice], Floats]]:
    for (sex, letter), ages in product(enumerate("fm"), REGISTER_CLASSES):
        persons = of_states(targets, f"population_{letter}_{ages.start}")
        for state in np.flatnonzero(~np.isnan(persons)).tolist():
            yield (state, sex, ages), persons[state]


def _whole_people(people: Floats, targets: Targets) -> Ints:
    whole = _whole_cells(people)
    for cells, _ in _counted_classes(targets):
        whole[cells] = round_table(people[cells][None])[0]
    return whole


def _close(events: dict[str, Ints], gaps: Ints, keeps_totals: Bools) -> None:
    """Make the migrants explain `gaps`, by state and sex. Where their totals are counted, only their sexes change."""
    women = (gaps[:, 0] - gaps[:, 1]) // 2
    women = np.clip(women, -events["immigration"][:, 0], events["immigration"][:, 1])
    net = events["immigration"] - events["emigration"] + np.where(keeps_totals[:, None], np.outer(women, [1, -1]), gaps)
    events["emigration"] = np.maximum(events["emigration"], -net)
    events["immigration"] = events["emigration"] + net


def _require_bearable(year: int, schedules: Schedules, mean: Floats) -> None:
    if (leaving := schedules.emigration + schedules.departure).max() > _MOST_LEAVERS:
        state = np.unravel_index(leaving.argmax(), leaving.shape)[0] + 1
        raise ProjectionError(f"In {year} the assumed migration would drain AT-{state} of its young people.")
    if (people := mean.sum(axis=2)).min() < _FEWEST_PEOPLE:
        raise ProjectionError(f"By {year} next to nobody would be left in AT-{people.min(axis=1).argmin() + 1}.")
    if people.sum() > _MOST_PEOPLE:
        raise ProjectionError(f"By {year} Austria would have more than {_MOST_PEOPLE:,} people.")


def _whole_cells(cells: Floats) -> Ints:
    return round_table(cells.reshape(-1, cells.shape[-1])).reshape(cells.shape)


def _by_state(cells: Floats) -> Floats:
    totals: Floats = cells.reshape(len(cells), -1).sum(axis=1)
    return totals


def _advance(start: Floats, mean: Floats, schedules: Schedules) -> Floats:
    """Of the events at one age, half befall the cohort that leaves that age, and half the one that reaches it."""
    leaving = schedules.mortality + schedules.emigration + schedules.departure
    arriving = schedules.immigrants + schedules.arrivals(mean)
    reaching = one_year_older(start * (1 - leaving / 2) + arriving / 2)
    reaching[..., 0] = np.outer(_by_state(schedules.fertility * mean[:, 0]), schedules.sex_shares)
    end: Floats = (reaching + arriving / 2) / (1 + leaving / 2)
    return end


def _whole_events(schedules: Schedules, mean: Floats) -> dict[str, Ints]:
    """Rounded so that a total which is asked for stays: a state's or Austria's, of one flow or net."""

    def both_ways(gains: Floats, losses: Floats) -> tuple[Ints, Ints]:
        """Losses go in as negative numbers, so that the table's margins are net."""
        lift = np.ceil(losses.max())
        rounded = round_table(np.concatenate([gains, lift - losses]))
        return rounded[: len(gains)], int(lift) - rounded[len(gains) :]

    def by_sex(totals: Ints, amounts: Floats) -> Ints:
        return round_table(amounts * ratio(totals, amounts.sum(axis=1))[:, None])

    immigrants, emigrants = schedules.immigrants.sum(axis=2), (schedules.emigration * mean).sum(axis=2)
    immigration, emigration = both_ways(immigrants.sum(axis=1)[None], emigrants.sum(axis=1)[None])
    arrivals, departures = both_ways(schedules.arrivals(mean).sum(axis=2), (schedules.departure * mean).sum(axis=2))
    return {
        "births": round_table(np.outer(_by_state(schedules.fertility * mean[:, 0]), schedules.sex_shares)),
        "deaths": round_table((schedules.mortality * mean).sum(axis=2)),
        "immigration": by_sex(immigration[0], immigrants),
        "emigration": by_sex(emigration[0], emigrants),
        "internal_arrivals": arrivals,
        "internal_departures": departures,
    }
