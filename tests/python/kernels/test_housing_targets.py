"""Targets in four places of 2,020 people each, which stay as they are without housing."""

import numpy as np
import pytest

from python_udfs.kernels.housing import Estate, with_estates
from python_udfs.kernels.housing_targets import Target, meet_targets
from python_udfs.tables.frames import Frame
from python_udfs.tables.housing_targets import _refuse_late, _refuse_unreachable

YEARS = dict.fromkeys(range(2026, 2051), np.full((4, 2, 101), 10.0))
MOBILITY = np.ones(101)


def estate(places, newcomers=()):
    return Estate(np.isin(range(4), places), 5000.0 * abs(np.arange(4) - places[0]), dict(newcomers))


def target(key, since, year, residents, size=1.5):
    return Target(key, year, residents, dict.fromkeys(range(since, year), size))


def test_the_dwellings_of_a_target_give_its_people_when_they_are_typed():
    [yearly] = meet_targets(YEARS, {0: estate([0])}, [target(0, 2025, 2040, 2300, 2)], MOBILITY).yearly_dwellings
    typed = estate([0], dict.fromkeys(range(2025, 2040), 2 * yearly))
    assert with_estates(YEARS, [typed], MOBILITY)[2040][0].sum() == pytest.approx(2300, abs=0.1)


def test_targets_of_several_years_neighbours_and_a_place_within_another_are_met_beside_an_estate():
    estates = {0: estate([0]), 1: estate([1, 2]), 2: estate([2]), 3: estate([3], {2030: 200})}
    # The third needs dwellings only because the others draw its people away.
    targets = [target(0, 2025, 2030, 2100), target(0, 2030, 2045, 2400), target(1, 2025, 2040, 4000)]
    found = meet_targets(YEARS, estates, [*targets, target(2, 2025, 2040, 2050)], MOBILITY)
    assert found.residents == pytest.approx([2100, 2400, 4000, 2050], abs=0.1)
    assert found.yearly_dwellings.min() > 0


def test_a_place_that_gets_there_builds_nothing():
    found = meet_targets(YEARS, {0: estate([0])}, [target(0, 2025, 2040, 2000)], MOBILITY)
    assert np.concatenate(found) == pytest.approx([0, 2020, 0])


def row(residents, room):
    cells = {"scenario": "a", "place": "a.csv, line 2", "target_year": 2040, "target_residents": residents}
    return Frame(
        {name: np.full(15, cell) for name, cell in (cells | {"room": room, "persons_per_dwelling": 1.5}).items()}
    )


@pytest.mark.parametrize(("residents", "room", "cause"), [(3000, 404, "a twentieth"), (9000, np.inf, "in the way")])
def test_a_target_out_of_reach_is_refused_with_its_line(residents, room, cause):
    found = meet_targets(YEARS, {0: estate([0])}, [target(0, 2025, 2040, residents)], MOBILITY)
    with pytest.raises(ValueError, match=f"a.csv, line 2: {residents:,} people in 2040 cannot be reached.*{cause}"):
        _refuse_unreachable([row(residents, room)], found)


def test_a_target_after_the_scenarios_end_is_refused_with_the_remedy():
    _refuse_late(row(3000, 404), 2040)
    with pytest.raises(ValueError, match=r"a.csv, line 2: .* ends on 1 January 2039.*horizon=2040"):
        _refuse_late(row(3000, 404), 2039)
