"""The projection on nine made-up states."""

from dataclasses import replace

import numpy as np
import pytest

from python_udfs.kernels.projection import project_years
from python_udfs.kernels.schedules import Schedules, indicators

AGES = np.arange(101)
START = np.full((9, 2, 101), 1000.0) * np.exp(-((AGES / 80) ** 6))
NONE = np.zeros_like(START)
USUAL = Schedules(
    fertility=np.tile(0.1 * np.exp(-(((AGES - 30) / 8) ** 2)), (9, 1)),
    mortality=NONE + 2e-5 * np.exp(AGES / 10),
    improvement=np.ones((2, 101)),
    immigrants=START * 0.01,
    emigration=NONE + 0.008,
    departure=NONE + 0.01,
    destination=NONE + np.arange(1, 10)[:, None, None] / 45,
    sex_shares=np.array([0.49, 0.51]),
)


def for_austria(value, **states):
    return np.array([value, *(states.get(f"state_{code}", np.nan) for code in range(1, 10))])


def project(targets, schedules=USUAL, years=range(2025, 2028)):
    return list(project_years(years, {2025: np.rint(START)}, schedules, dict.fromkeys(years, targets), learns=False))


def test_a_case_worked_on_paper():
    """A rate of 0.2 is a probability of 0.2 / 1.1. Of 1,000 people of 10, then, 818 are 11 a year later."""
    only_deaths = replace(USUAL, mortality=NONE + 0.2, immigrants=NONE, emigration=NONE, departure=NONE)
    [year] = project({}, only_deaths, range(2025, 2026))
    assert year.end[0, 0, 11] == pytest.approx(1000 * (1 - 0.2 / 1.1), abs=1)


def test_the_assumptions_are_met():
    asked = {
        "total_fertility_rate": 2.1,
        "mean_age_at_childbearing": 33,
        "life_expectancy_0_m": 90,
        "life_expectancy_0_f": 70,
        "net_migration": 12_000,
    }
    for year in project({name: for_austria(value) for name, value in asked.items()}):
        reached = indicators(year.schedules, year.mean_population)
        assert {name: reached[name][0] for name in asked} == pytest.approx(asked, abs=0.01)
        assert (year.events["immigration"] - year.events["emigration"]).sum() == 12_000


def test_a_states_own_value_holds_there():
    [year, *_] = project({"total_fertility_rate": for_austria(1.5, state_9=1.1)})
    assert indicators(year.schedules, year.mean_population)["total_fertility_rate"][8:] == pytest.approx([1.5, 1.1])


@pytest.mark.parametrize(
    "migration", [{}, {"net_migration": -40_000}, {"net_migration": 0}, {"immigration": 0, "emigration": 0}]
)
def test_every_balance_closes_and_nothing_is_negative(migration):
    people = np.rint(START).sum(axis=(1, 2))
    for year in project({name: for_austria(value) for name, value in migration.items()}, years=range(2025, 2055)):
        gained = sum(year.events[flow] for flow in ("births", "immigration", "internal_arrivals"))
        lost = sum(year.events[flow] for flow in ("deaths", "emigration", "internal_departures"))
        people = people + gained - lost
        assert year.end.sum(axis=(1, 2)).tolist() == people.tolist()
        assert year.events["internal_arrivals"].sum() == year.events["internal_departures"].sum()
        assert min(year.end.min(), *(persons.min() for persons in year.events.values())) >= 0


def test_migration_that_would_empty_a_state_is_refused():
    with pytest.raises(ValueError, match=r"In 20\d\d the assumed migration would drain AT-"):
        project({"net_migration": for_austria(-130_000)}, years=range(2025, 2055))
