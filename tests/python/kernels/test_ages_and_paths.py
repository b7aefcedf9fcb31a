"""Ages of migrants, the states' paths and new dwellings, on made-up figures."""

import duckdb
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from python_udfs.kernels.cohorts import one_year_older
from python_udfs.kernels.housing import Estate, net_moves, with_estate
from python_udfs.kernels.migrant_ages import at_totals_by_class, at_totals_by_sex, net_migration
from python_udfs.kernels.paths import Patterns, deviations, main_directions
from python_udfs.kernels.small_areas import State, estimate_future
from python_udfs.tables.fitting import fit_to_margins
from python_udfs.tables.frames import Frame
from python_udfs.tables.projection_targets import without_overridden

AGES = np.arange(101)


def test_the_adults_take_up_a_surplus_of_men():
    [cells] = at_totals_by_sex(np.ones((1, 2, 101)), np.array([[100.0, 200]]))
    assert cells.sum(axis=1) == pytest.approx([100, 200])
    assert cells[1, :10].sum() / cells[0, :10].sum() < 1.03


def test_age_classes_are_met_without_a_step():
    classes, starts = np.array([[300.0, 600, 500, 200, 200]]), np.array([0, 15, 30, 45, 60])
    [cells] = at_totals_by_class(np.ones((1, 2, 101)), np.array([[900.0, 900]]), classes, starts)
    assert np.add.reduceat(cells.sum(axis=0), starts) == pytest.approx(classes[0], rel=1e-3)
    assert np.abs(np.diff(np.log(cells))).max() < 0.1


def test_a_cohorts_gain_is_shared_by_the_two_ages_that_it_passed_through():
    start = np.full((1, 2, 101), 100.0)
    end = one_year_older(start)
    end[0, 0, 20] += 10
    net = net_migration(start, end, births=np.zeros((1, 2)), deaths=0 * start)
    assert net[0, 0, 18:22].tolist() == [0, 5, 5, 0]


def test_a_university_town_keeps_its_students():
    counted = np.full((2, 2, 101), 10_000.0)
    counted[0, :, 20:26] *= 2
    people = dict.fromkeys(range(2020, 2031), counted.sum(axis=0))
    *_, (_, cells, _) = estimate_future(State(people, {2020: counted}, {}, np.ones(101)))
    assert cells[0, 0, 22] == pytest.approx(counted[0, 0, 22], rel=0.05)


def test_a_few_directions_keep_the_variance_of_the_paths():
    people = dict.fromkeys(range(2025, 2051), np.full((9, 101), 10_000.0))
    patterns = Patterns(
        np.tile(np.exp(-(((AGES - 30) / 8) ** 2)), (9, 1)),
        np.tile(2e-5 * np.exp(AGES / 10), (9, 1)),
        np.exp(-(((AGES - 25) / 15) ** 2)) / 26,
    )
    *_, (_, extra) = deviations(people, patterns)
    directions = main_directions(extra, people[2050])
    for cells in (np.s_[:, :, :], np.s_[:, 3, 6:10], np.s_[:, :2, 80:]):
        of_paths, condensed = (each[cells].reshape(len(each), -1).sum(axis=1) for each in (extra, directions))
        assert np.hypot.reduce(condensed) == pytest.approx(of_paths.std(), rel=0.06)


@settings(max_examples=20)
@given(st.integers(0, 10_000), st.floats(-3000, 3000))
def test_an_estate_changes_no_cell_of_the_state(seed, newcomers):
    random = np.random.default_rng(seed)
    years = {year: random.poisson(random.uniform(0.1, 60, (5, 1, 1)), (5, 2, 101)) * 1.0 for year in range(2026, 2033)}
    estate = Estate(np.arange(5) == 2, random.uniform(0, 50_000, 5), {2026: newcomers})
    for year, cells in with_estate(years, estate, np.ones(101)).items():
        assert cells.min() >= 0
        assert cells.sum(axis=0) == pytest.approx(years[year].sum(axis=0), abs=1e-6)


def test_an_estate_among_pensioners_fills_with_young_families_and_ages_slowly():
    ages = np.arange(101)
    cells = np.stack([np.where(ages < 65, 1.0, 30), np.interp(ages, [60, 100], [5000, 100])])[:, None].repeat(2, axis=1)
    estate = Estate(np.array([True, False]), np.array([0, 9000]), {2028: 600})
    mobility = np.interp(ages, [0, 14, 24, 45, 65], [1.5, 0.6, 3.5, 0.7, 0.3])
    changed = with_estate(dict.fromkeys(range(2027, 2041), cells), estate, mobility)
    first, later = ((changed[year] - cells)[0].sum(axis=0) for year in (2029, 2040))
    assert (first.sum(), first[:15].sum(), first[65:].sum()) == pytest.approx((300, 69, 9))
    moves = net_moves(estate, cells.sum(axis=(1, 2)))
    assert {year: each.tolist() for year, each in moves.items()} == {2028: [300, -300], 2029: [300, -300]}
    assert 0.03 < later[65:].sum() / later.sum() < 0.15


def test_a_scenario_overrides_its_base_by_subject_and_region():
    rows = [
        ("immigration", 9, 1),
        ("net_migration", 9, 2),
        ("net_migration", 1, 2),
        ("total_fertility_rate", 0, 1),
        ("total_fertility_rate", 3, 2),
    ]
    columns = dict(zip(["target", "region_code", "generation"], map(np.array, zip(*rows, strict=True)), strict=True))
    kept = without_overridden(Frame(columns | {"is_given": np.zeros(5, bool)}))
    assert list(zip(kept["target"], kept["region_code"], kept["generation"], strict=True)) == [
        rows[i] for i in (0, 2, 3)
    ]


def test_children_follow_the_level_of_a_total_by_sex_but_not_its_sexes():
    cells = duckdb.sql("""
        select 2020 as year, 1 as place, sex, age::smallint as age, 1.0::double as seed, total::double as total
        from (values ('f', 8000), ('m', 12000)) as sexes (sex, total), range(100) as ages (age)
    """)
    fitted = fit_to_margins(cells, by=["year"], keys=["place", "sex", "age"], margins={"total": ["place", "sex"]})
    persons = fitted["persons"].to_numpy().reshape(2, 100)
    assert persons.sum(axis=1) == pytest.approx([8000, 12_000])
    assert persons[:, 5] == pytest.approx([100, 100], rel=0.02)
