"""A cohort-component projection of the states. Arrays are (state, sex, age), women first.

A rate is events over the mean of two 1 Januaries, as everywhere in the warehouse. So each year is solved for its end.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from python_udfs.kernels.arrays import Floats, Ints, ratio
from python_udfs.kernels.cohorts import one_year_older
from python_udfs.kernels.rounding import round_table
from python_udfs.kernels.schedules import Schedules, Targets, meet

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


class Year(NamedTuple):
    year: int
    end: Ints  # the people on the next 1 January
    events: dict[str, Ints]  # by state
    schedules: Schedules
    mean_population: Floats


def project_years(
    years: range, known: Mapping[int, Floats], schedules: Schedules, targets: Mapping[int, Targets], learns: bool
) -> Iterator[Year]:
    """Whole people and events, whose balance closes in every state.

    `known` has the first 1 January, and any later one that is counted; migration then closes the gap to it. If the
    projection `learns`, a year's rates stay for the years after it.
    """
    start = known[years[0]]
    for year in years:
        end = start
        for _ in range(_PASSES):
            mean = (start + known.get(year + 1, end)) / 2
            met = meet(schedules, targets.get(year, {}), mean)
            if (leaving := met.emigration + met.departure).max() > _MOST_LEAVERS:
                state = np.unravel_index(leaving.argmax(), leaving.shape)[0] + 1
                raise ValueError(f"In {year} the assumed migration would drain AT-{state} of its young people.")
            end = _advance(start, mean, met)

        events = _whole_events(met, mean)
        totals = np.rint(_by_state(start)) + sum(_SIGNS[flow] * persons for flow, persons in events.items())
        if year + 1 in known:
            end = known[year + 1]
            net = events["immigration"] - events["emigration"] + np.rint(_by_state(end) - totals).astype(np.int64)
            events["emigration"] = np.maximum(events["emigration"], -net)
            events["immigration"] = events["emigration"] + net
        else:
            end = end * ratio(totals, _by_state(end))[:, None, None]
        yield Year(year, round_table(end.reshape(len(end), -1)).reshape(end.shape), events, met, mean)
        start, schedules = end, met if learns else schedules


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
    """Rounded so that Austria's totals and its net migration are kept too."""

    def whole(amounts: Floats) -> Ints:
        lift = np.ceil(np.abs(amounts).max())
        rounded: Ints = round_table((amounts + lift)[None])[0] - int(lift)
        return rounded

    immigrants, emigrants = _by_state(schedules.immigrants), _by_state(schedules.emigration * mean)
    net = whole(immigrants - emigrants)
    emigration = np.where(immigrants > 0, np.maximum(whole(emigrants), -net), -net).clip(min=0)
    departures, arrivals = whole(_by_state(schedules.departure * mean)), _by_state(schedules.arrivals(mean))
    return {
        "births": whole(_by_state(schedules.fertility * mean[:, 0])),
        "deaths": whole(_by_state(schedules.mortality * mean)),
        "immigration": emigration + net,
        "emigration": emigration,
        "internal_arrivals": whole(arrivals * ratio(departures.sum(), arrivals.sum())),
        "internal_departures": departures,
    }
