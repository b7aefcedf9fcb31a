"""The agents against their expected value, in the toy world."""

from dataclasses import replace

import numpy as np
import pytest
from toy import SHAPE, STATES, busy_world, toy
from toy import scores as scores_of

from gepoc_warehouse.simulator.model import Trial
from gepoc_warehouse.simulator.run import run_model
from python_udfs.simulation.expected import expected_run
from python_udfs.simulation.parameters import Destinations, Year

NOBODY = np.zeros(SHAPE, dtype=int)
ANYWHERE = Destinations(np.ones((2, 3, 3)), np.ones(SHAPE))


def agents(model, seed=0):
    return run_model(model, Trial(seed)).censuses


def at_age_30(probability):
    values = np.zeros(SHAPE)
    values[..., 30] = probability
    return values


@pytest.mark.parametrize("engine", ["agents", "expected"])
def test_each_event_happens_with_its_stated_probability(engine):
    women = NOBODY.copy()
    women[0, 0, 29] = 400_000
    stated = {"births": 0.4, "deaths": 0.3, "emigrants": 0.25, "internal_emigrants": 0.5}
    years = [(Year(*map(at_age_30, stated.values()), ANYWHERE), NOBODY)] * 2

    run = agents(toy(women, years)) if engine == "agents" else list(expected_run(women, years, 0.51, STATES))

    happened = {name: sum(census.counts[name].sum() for census in run) / 400_000 for name in stated}
    assert happened == pytest.approx(stated, abs=0.003 if engine == "agents" else 1e-12)


@pytest.mark.parametrize("options", [{}, {"steps_per_year": 12}, {"scale": 0.5}])
def test_agents_agree_with_the_expected_run(options):
    population, years = busy_world()
    run = agents(toy(population, years, **options))

    scores = scores_of(run, expected_run(population, years, 0.51, STATES), options.get("scale", 1))
    assert np.abs(scores).max() < 4.5
    assert np.mean(scores**2) < 1.1


@pytest.mark.parametrize("engine", ["agents", "expected"])
def test_every_district_balances(engine):
    population, years = busy_world()
    for census in (
        agents(toy(population, years)) if engine == "agents" else expected_run(population, years, 0.51, STATES)
    ):
        total = {name: counts.sum(-1) for name, counts in census.counts.items()}
        gained = total["births"] + total["immigrants"] + total["internal_immigrants"]
        lost = total["deaths"] + total["emigrants"] + total["internal_emigrants"]
        assert total["population"] == pytest.approx(population.sum(-1) + gained - lost, rel=1e-12)
        population = census.counts["population"]


def test_a_run_depends_only_on_its_seed():
    population, years = busy_world()
    model = replace(toy(population, years[:1]), scale=0.1)
    first, again, other = (agents(model, seed)[0].counts["population"] for seed in (1, 1, 2))
    assert (first == again).all()
    assert (first != other).any()
