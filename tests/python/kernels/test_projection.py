"""The projection on nine made-up states."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from python_udfs.kernels.projection import ProjectionError, project_years, with_counted_classes
from python_udfs.kernels.schedules import Schedules, indicators
from python_udfs.project import FIVE_YEAR_CLASSES
from python_udfs.tables.frames import Frame
from python_udfs.tables.projection_targets import targets_by_year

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
    people = np.rint(START).sum(axis=2)
    for year in project({name: for_austria(value) for name, value in migration.items()}, years=range(2025, 2055)):
        gained = sum(year.events[flow] for flow in ("births", "immigration", "internal_arrivals"))
        lost = sum(year.events[flow] for flow in ("deaths", "emigration", "internal_departures"))
        people = people + gained - lost
        assert year.end.sum(axis=2).tolist() == people.tolist()
        assert not (year.events["internal_arrivals"] - year.events["internal_departures"]).sum(axis=0).any()
        assert min(year.end.min(), *(persons.min() for persons in year.events.values())) >= 0


def test_migration_that_would_empty_a_state_is_refused():
    with pytest.raises(ValueError, match=r"In 20\d\d the assumed migration would drain AT-"):
        project({"net_migration": for_austria(-130_000)}, years=range(2025, 2055))


def test_a_closed_country_has_no_migrant_of_any_age():
    for year in project({"immigration": for_austria(0), "emigration": for_austria(0)}):
        assert not year.by_age()["immigration"].any() and not year.by_age()["emigration"].any()


def scenario_of(points, years):
    """`points` maps (target, region, year) to its value."""
    keys = sorted(points)
    columns = dict(zip(["target", "region_code", "year"], map(np.array, zip(*keys, strict=True)), strict=True))
    columns |= {"value": np.array([points[key] for key in keys], float), "is_given": np.zeros(len(keys), bool)}
    columns["place"] = np.array([f"a.csv, line {list(points).index(key) + 2}" for key in keys])
    return targets_by_year(Frame(columns), years, indicators(USUAL, START))


def test_figures_that_contradict_each_other_a_year_apart_are_refused():
    points = {("net_migration", 0, 2050): 8_000, ("immigration", 0, 2049): 2_000}
    cause = (
        r"In 2050, AT would have a net migration of 8,000 \(a.csv, line 2\), but only 2,000 immigrants \(a.csv, line 3"
    )
    with pytest.raises(ProjectionError, match=cause):
        scenario_of(points, range(2025, 2051))


def test_lines_that_cross_between_the_named_years_are_refused():
    with pytest.raises(ProjectionError, match=r"In 2030, AT-3 would have a net migration of -500 .* only 0 emigrants"):
        points = {("net_migration", 3, 2030): -500, ("emigration", 3, 2030): 0, ("emigration", 3, 2031): 600}
        scenario_of(points, range(2025, 2035))


RATES = {
    "total_fertility_rate": (0.5, 4.5),
    "mean_age_at_childbearing": (20, 42),
    "life_expectancy_0_m": (55, 110),
    "life_expectancy_0_f": (55, 110),
}
FLOWS = {"immigration": (0, 14_000), "emigration": (0, 14_000), "net_migration": (-8_000, 14_000)}


@st.composite
def assumptions(draw):
    """Each subject is given for Austria or for some states, since a state's value overrides Austria's."""
    points, regions = {}, st.just([0]) | st.lists(st.integers(1, 9), min_size=1, max_size=3, unique=True)
    years = st.lists(st.integers(2025, 2030), min_size=1, max_size=2, unique=True)
    for name in draw(st.lists(st.sampled_from(list(RATES)), unique=True)):
        points |= {(name, at, year): draw(st.floats(*RATES[name])) for at in draw(regions) for year in draw(years)}
    for at in draw(regions):
        for name in draw(st.lists(st.sampled_from(list(FLOWS)), min_size=1, max_size=2, unique=True)):
            points |= {(name, at, year): draw(st.just(0) | st.integers(*FLOWS[name])) for year in draw(years)}
    return points


@settings(max_examples=60)
@given(assumptions())
def test_a_scenario_is_refused_or_its_events_by_age_meet_every_stated_figure(points):
    years = range(2025, 2031)
    try:
        projected = list(project_years(years, {2025: np.rint(START)}, USUAL, scenario_of(points, years), learns=False))
    except ProjectionError:
        reject()
    for (name, region, year), value in points.items():
        result = projected[year - 2025]
        events, mean = result.by_age(), result.mean_population
        rates = {flow: np.divide(events[flow], mean, out=NONE + 1.0, where=mean > 0) for flow in events}
        observed = replace(
            USUAL,
            fertility=np.where(mean > 0, rates["births_by_mother"], 0)[:, 0],
            mortality=rates["deaths"],
            immigrants=events["immigration"],
            emigration=rates["emigration"],
        )
        tolerance = 1e-6 if name in FLOWS else 0.01 * value
        assert indicators(observed, mean)[name][region] == pytest.approx(value, abs=tolerance)


def test_counted_classes_are_met_without_a_step_in_age_or_time():
    def in_classes(people):
        return np.add.reduceat(people, [ages.start for ages in FIVE_YEAR_CLASSES], axis=-1)

    blind = {year.year + 1: year.end for year in project({})}
    classes = in_classes(blind[2028]).astype(float)
    classes[0, 0, 8] += 600
    known = with_counted_classes(2025, {2025: np.rint(START)}, USUAL, {}, {2028: classes})
    years = list(project_years(range(2025, 2028), known, USUAL, {}, learns=True))
    assert (in_classes(years[-1].end) == classes).all()
    gains = [(year.end - blind[year.year + 1])[0, 0] for year in years]
    # Scaling the class alone would put a step of 120 at each of its edges.
    assert np.abs(np.diff(gains[-1])).max() < 60
    assert [gain[38 + at : 43 + at].sum() for at, gain in enumerate(gains)] == pytest.approx([200, 400, 600], abs=10)
    for before, year in zip([np.rint(START), *(year.end for year in years)], years, strict=False):
        gained = sum(year.events[flow] for flow in ("births", "immigration", "internal_arrivals"))
        assert ((year.end - before).sum(axis=2) == 2 * gained - sum(year.events.values())).all()
