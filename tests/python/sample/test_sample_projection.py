import numpy as np
import pytest

from gepoc_sources.sample import DEFAULT_SEED, SIZES, ForecastStyle
from gepoc_sources.sample.world.history import simulate_world
from gepoc_sources.sample.world.indicators import life_expectancy
from gepoc_sources.sample.world.projection import Assumptions, Projector
from gepoc_sources.sample.world.regions import COUNTRY


@pytest.fixture(scope="module")
def main():
    return Projector(simulate_world(SIZES["small"], DEFAULT_SEED), range(2025, 2101)).project(Assumptions())


def test_every_state_balances_by_sex(main):
    net = main.births - main.deaths + main.immigrants - main.emigrants + main.arrivals - main.departures
    np.testing.assert_allclose(np.diff(main.population.sum(axis=3), axis=0), net.sum(axis=3), atol=1e-6)
    np.testing.assert_allclose(main.arrivals.sum(axis=1), main.departures.sum(axis=1))


def test_the_country_stays_plausible(main):
    country = main.region(COUNTRY)
    first, last = country.population[[0, -1]].sum(axis=1)
    assert 0.9 < last.sum() / first.sum() < 1.2
    assert 0.2 < last[65:].sum() / last.sum() < 0.35
    assert (np.diff(life_expectancy(country, country, open_age=100)[::5, :, 0], axis=0) > 0).all()


@pytest.mark.parametrize("style", [{"base_year": 2026}, {"base_year": 1990}, {"horizon": 2024}])
def test_an_impossible_style_is_refused(style):
    with pytest.raises(ValueError, match="is not from"):
        ForecastStyle(**style)
