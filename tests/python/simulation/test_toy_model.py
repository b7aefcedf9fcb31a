"""A synthetic world of three districts with large probabilities, where events really compete."""

from dataclasses import replace

import numpy as np
import pytest

from gepoc_warehouse.simulator.run import Model, People, run_model
from python_udfs.simulation.expected import expected_run
from python_udfs.simulation.parameters import Destinations, Year

SHAPE = (2, 3, 101)
STATES = np.array([1, 1, 2])
NOBODY = np.zeros(SHAPE, dtype=int)
ANYWHERE = Destinations(np.ones((2, 3, 3)), np.ones(SHAPE))


def people(counts):
    sex, home, age = np.nonzero(counts)
    return People(home, sex, age, counts[sex, home, age])


def toy(population, years, **options):
    paired = [(year, people(immigrants)) for year, immigrants in years]
    return Model(people(population), paired, np.arange(3), STATES, 0.51, **options)


def agents(model, seed=0):
    return run_model(model, np.random.SeedSequence(seed)).censuses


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


def busy_world():
    rng = np.random.default_rng(5)
    is_mother = (np.arange(2) == 0)[:, None, None] & (np.arange(101) >= 15)
    destinations = Destinations(rng.random((2, 3, 3)) * [[1], [1], [0]], rng.random(SHAPE) ** 3)

    def year():
        by_district = rng.uniform(0.02, 0.3, (4, 2, 3, 1)) * rng.uniform(0.7, 1, (4, *SHAPE))
        return Year(by_district[0] * is_mother, *by_district[1:3], 2 * by_district[3], destinations)

    return rng.poisson(600, SHAPE), [(year(), rng.poisson(300, SHAPE)) for _ in range(4)]


@pytest.mark.parametrize("options", [{}, {"steps_per_year": 12}, {"scale": 0.5}, {"snapshot_at": 1.3}])
def test_agents_agree_with_the_expected_run(options):
    population, years = busy_world()
    run = agents(toy(population, years, **options))

    scores = []
    for drawn, expected in zip(run, expected_run(population, years, 0.51, STATES), strict=True):
        for found, mean in zip(
            [drawn.flows, *drawn.counts.values()], [expected.flows, *expected.counts.values()], strict=True
        ):
            for ages in (slice(0, 1), slice(1, 3), slice(3, 100), slice(100, 101)):
                total, mean_total = found[..., ages].sum(-1), mean[..., ages].sum(-1)
                assert not total[mean_total == 0].any()
                scores += ((total - mean_total) / np.sqrt(mean_total / options.get("scale", 1) + 1)).ravel().tolist()
    scores = np.array([score for score in scores if score])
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
