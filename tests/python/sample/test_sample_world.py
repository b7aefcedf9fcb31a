import numpy as np
import pytest

from gepoc_sources.sample import DEFAULT_SEED, SIZES
from gepoc_sources.sample.world import rates
from gepoc_sources.sample.world.area_status import by_municipality
from gepoc_sources.sample.world.axes import FEMALE, FIRST_MOVE_RECORD_YEAR, FIRST_YEAR, MALE
from gepoc_sources.sample.world.history import simulate_world
from gepoc_sources.sample.world.indicators import fertility_rates, life_expectancy, mean_age
from gepoc_sources.sample.world.regions import COUNTRY, totals_by_region


@pytest.fixture(scope="module", params=[DEFAULT_SEED, 0, -7])
def world(request):
    return simulate_world(SIZES["small"], request.param)


def test_every_unit_balances_by_sex(world):
    expected = (world.births - world.deaths + world.correction).sum(axis=3)
    external, internal = world.external_moves, world.internal_moves
    for moves, unit, persons in (
        (external, "unit", external["immigrants"] - external["emigrants"]),
        (internal, "destination", internal["persons"]),
        (internal, "origin", -internal["persons"]),
    ):
        np.add.at(expected, (moves["year"] - FIRST_YEAR, moves[unit], moves["sex"]), persons)
    recorded = slice(FIRST_MOVE_RECORD_YEAR - FIRST_YEAR, None)
    change = np.diff(world.population.sum(axis=3), axis=0)
    np.testing.assert_array_equal(change[recorded], expected[recorded])
    assert world.population.min() == 0


def test_indicators_are_plausible(world):
    country = totals_by_region(world)[COUNTRY]
    fertility = fertility_rates(country)
    at_birth = life_expectancy(country, country)[:, :, 0]
    assert 370_000 < country.population[-1].sum() < 450_000
    assert fertility[0].sum() > 2.4 and 1.2 < fertility[-1].sum() < 1.6
    assert 30 < mean_age(fertility)[-1] < 32.5
    assert 77 < at_birth[-1, MALE] < at_birth[-1, FEMALE] < 87
    assert (at_birth[-1] - at_birth[0] > 8).all()


def test_units_are_uneven_and_some_have_many_empty_cells(world):
    census = world.population[-1]
    assert set(world.units["state"]) == set(range(1, 10))
    assert census.sum(axis=(1, 2)).max() > 10_000
    assert ((census == 0).mean(axis=(1, 2)) > 0.4).sum() >= 4


def test_young_adults_move_to_cities_and_children_leave_them(world):
    moves, is_city = world.internal_moves, (world.units["kind"] == "city").to_numpy().astype(int)
    city_gain = moves["persons"] * (is_city[moves["destination"]] - is_city[moves["origin"]])
    assert city_gain[moves["age"].between(18, 28)].sum() > 0 > city_gain[moves["age"] < 15].sum()


def test_an_older_area_status_keeps_everybody(world):
    census = world.population[-1]
    codes, counts = by_municipality(world.units, census, 2019, np.random.default_rng(0))
    assert {62347, 61056, 70327, 62252} <= set(codes)
    assert not {61060, 61061, 70370, 62280} & set(codes)
    np.testing.assert_array_equal(counts.sum(axis=0), census.sum(axis=0))


def test_rates_stay_plausible_to_2100():
    years_lived = np.exp(-rates.mortality(2100).cumsum(axis=1)).sum(axis=1)
    assert 84 < years_lived[MALE] < years_lived[FEMALE] < 95
    assert 1.3 < rates.fertility(2100).sum() < 1.8
    assert 31 < mean_age(rates.fertility(2100)) < 35
