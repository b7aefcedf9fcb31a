"""A projection's rates by age, and how they are bent to meet a year's indicators. Arrays are (state, sex, age)."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.optimize import brentq

from python_udfs.kernels.arrays import Floats, ratio
from python_udfs.kernels.life_table import life_expectancies, probabilities_from
from python_udfs.kernels.mortality import TARGET_AGES, Mortality, fit_mortality
from python_udfs.project import MAX_AGE

# By name: a value for Austria and one for each state, which is NaN where nothing is asked.
Targets = Mapping[str, Floats]

_MIDPOINTS = np.arange(MAX_AGE + 1) + 0.5
_HIGHEST_DEATH_RATE = 1.5
_NOT_ASKED = np.full(10, np.nan)


@dataclass(frozen=True)
class Schedules:
    fertility: Floats  # (state, age)
    mortality: Floats
    improvement: Floats  # (sex, age): how much each age shares in a fall of mortality
    immigrants: Floats  # persons, since they come from no population of ours
    emigration: Floats
    departure: Floats  # to another state
    destination: Floats  # each state's share of all who depart
    sex_shares: Floats  # of the newborn

    def arrivals(self, mean: Floats) -> Floats:
        arrivals: Floats = self.destination * (self.departure * mean).sum(axis=0)
        return arrivals


def indicators(schedules: Schedules, mean: Floats) -> dict[str, Floats]:
    """For Austria, and then for each state."""

    def with_country(rates: Floats, people: Floats) -> Floats:
        return np.concatenate([_pooled(rates, people)[None], rates])

    def totals(cells: Floats) -> Floats:
        return np.append(cells.sum(), cells.sum(axis=(1, 2)))

    fertility = with_country(schedules.fertility, mean[:, 0])
    expectancies = _expectancies(with_country(schedules.mortality, mean), TARGET_AGES)
    immigrants, emigrants = totals(schedules.immigrants), totals(schedules.emigration * mean)
    return {
        "total_fertility_rate": fertility.sum(axis=-1),
        "mean_age_at_childbearing": _mean_age(fertility),
        **{
            f"life_expectancy_{age}_{letter}": expectancies[:, sex, index]
            for sex, letter in enumerate("fm")
            for index, age in enumerate(TARGET_AGES)
        },
        "immigration": immigrants,
        "emigration": emigrants,
        "net_migration": immigrants - emigrants,
    }


def meet(schedules: Schedules, targets: Targets, mean: Floats) -> Schedules:
    """A value for Austria bends all states alike, and a state's own value then bends that state further."""
    women = mean[:, 0]
    fertility = _bend(
        schedules.fertility,
        women,
        targets.get("mean_age_at_childbearing", _NOT_ASKED),
        _mean_age,
        lambda by: np.exp(by * (_MIDPOINTS - 30) / 10),
    )
    fertility *= ratio(schedules.fertility.sum(axis=-1), fertility.sum(axis=-1))[:, None]
    fertility = _bend(fertility, women, targets.get("total_fertility_rate", _NOT_ASKED), np.sum, np.exp)
    if "births" in targets:
        fertility = _scaled(fertility, women, targets["births"][1:])
    immigrants, emigration = _migration(schedules, targets, mean)
    met = replace(
        schedules,
        fertility=fertility,
        mortality=_mortality(schedules, targets, mean),
        immigrants=immigrants,
        emigration=emigration,
    )
    return _with_moves(met, targets, mean) if {"internal_departures", "internal_net"} & targets.keys() else met


def of_states(targets: Targets, name: str) -> Floats:
    return targets.get(name, _NOT_ASKED)[1:]


def _pooled(rates: Floats, people: Floats) -> Floats:
    pooled: Floats = np.average(rates, axis=0, weights=people + 1e-9)
    return pooled


def _mean_age(fertility: Floats) -> Floats:
    return ratio(fertility @ _MIDPOINTS, fertility.sum(axis=-1))


def _probabilities(rates: Floats) -> Floats:
    capped = np.clip(rates, 1e-12, _HIGHEST_DEATH_RATE)
    probabilities: Floats = np.minimum(probabilities_from(capped), 0.999)
    return probabilities


def _expectancies(rates: Floats, ages: tuple[int, ...] = (0,)) -> Floats:
    return life_expectancies(_probabilities(rates), ages)[0]


def _bend(
    rates: Floats,
    people: Floats,
    target: Floats,
    measure: Callable[[Floats], Floats],
    factors: Callable[[float], Floats],
) -> Floats:
    """Multiply (state, age) by the `factors` at which their `measure` meets the target."""

    def solved(schedule: Floats, value: float) -> Floats:
        return factors(brentq(lambda by: measure(schedule * factors(by)).item() - value, -8, 8, xtol=1e-9))

    bent = rates.copy()
    for region in np.flatnonzero(~np.isnan(target)):
        states = slice(region - 1, region) if region else slice(None)
        bent[states] *= solved(_pooled(bent[states], people[states]), target[region])
    return bent


def _scaled(rates: Floats, people: Floats, totals: Floats) -> Floats:
    events = (rates * people).reshape(len(rates), -1).sum(axis=1)
    scaled: Floats = (rates.T * ratio(totals, events)).T
    return scaled


def _mortality(schedules: Schedules, targets: Targets, mean: Floats) -> Floats:
    if "deaths" in targets:
        return np.stack(
            [
                _fitted_to_deaths(rates, mean[state], targets, state + 1)
                for state, rates in enumerate(schedules.mortality)
            ]
        )
    by_sex = [
        _bend(
            schedules.mortality[:, sex],
            mean[:, sex],
            targets.get(f"life_expectancy_0_{letter}", _NOT_ASKED),
            _expectancies,
            partial(np.power, np.exp(schedules.improvement[sex])),
        )
        for sex, letter in enumerate("fm")
    ]
    return np.minimum(np.stack(by_sex, axis=1), _HIGHEST_DEATH_RATE)


def _fitted_to_deaths(rates: Floats, people: Floats, targets: Targets, region: int) -> Floats:
    """As the marts' deaths are. A state without life expectancies of its own takes Austria's."""
    asked = np.array([[targets.get(f"life_expectancy_{age}_{sex}", _NOT_ASKED) for age in TARGET_AGES] for sex in "fm"])
    expectancies = np.where(np.isnan(asked[..., region]), asked[..., 0], asked[..., region])
    fit = fit_mortality(Mortality(people + 1e-9, _probabilities(rates), targets["deaths"][region], expectancies))
    return np.minimum(fit.persons / (people + 1e-9), _HIGHEST_DEATH_RATE)


def _migration(schedules: Schedules, targets: Targets, mean: Floats) -> tuple[Floats, Floats]:
    """The immigrants, and the rates of emigration."""
    flows = np.stack([schedules.immigrants, schedules.emigration * mean]).sum(axis=(2, 3))
    asked = np.stack([targets.get(name, _NOT_ASKED) for name in ("immigration", "emigration", "net_migration")])
    country = flows.sum(axis=1)
    flows *= ratio(_two_flows(*country, *asked[:, 0]), country)[:, None]
    immigrants, emigrants = np.transpose(
        [_two_flows(*flows[:, state], *asked[:, state + 1]) for state in range(len(mean))]
    )
    return _scaled(schedules.immigrants, np.ones(1), immigrants), _scaled(schedules.emigration, mean, emigrants)


def _two_flows(
    usual_in: float, usual_out: float, immigrants: float, emigrants: float, net: float
) -> tuple[float, float]:
    """A net figure alone moves the immigrants. If either flow would fall below zero, both are raised."""
    if np.isnan(emigrants):
        emigrants = usual_out if np.isnan(immigrants - net) else immigrants - net
    if np.isnan(immigrants):
        immigrants = usual_in if np.isnan(net) else emigrants + net
    lift = max(-immigrants, -emigrants, 0)
    return immigrants + lift, emigrants + lift


def _with_moves(schedules: Schedules, targets: Targets, mean: Floats) -> Schedules:
    """A net figure alone moves the arrivals. It goes before totals that do not agree with it."""
    departures, arrivals = (np.nan_to_num(of_states(targets, f"internal_{way}")) for way in ("departures", "arrivals"))
    if "internal_departures" not in targets:
        departures = (schedules.departure * mean).sum(axis=(1, 2))
    if "internal_net" in targets:
        departures = np.maximum(departures, -of_states(targets, "internal_net"))
        arrivals = departures + of_states(targets, "internal_net")
    departure = _scaled(schedules.departure, mean, departures)
    destination, movers = schedules.destination, (departure * mean).sum(axis=0)
    for _ in range(50):
        destination = _scaled(destination, movers, arrivals)
        destination = ratio(destination, destination.sum(axis=0))
    return replace(schedules, departure=departure, destination=destination)
