"""How trends go on, against what followed in the censuses and in the states' migration."""

import duckdb
import numpy as np
import pandas as pd
import pytest

from evidence.macros import carried
from evidence.totals import censuses
from python_udfs.tables.projection_start import History
from python_udfs.tables.trend import net_gains


@pytest.fixture
def connection(refined_austria):
    with duckdb.connect(refined_austria.path, read_only=True) as connection:
        yield connection


def counts_since_1961(connection, truth):
    """Municipalities outside Vienna by year, with the register of 2021 after the censuses."""
    counts = censuses(truth)
    query = (
        "select region_id::integer, residents from local_counts where year = 2021 and region_level = 'municipalities'"
    )
    counts[2021] = pd.Series(dict(connection.sql(query).fetchall()))
    return counts.dropna()


def test_the_places_that_shrank_most_are_not_too_large_after_thirty_years(connection, truth):
    counts = counts_since_1961(connection, truth)
    shares = counts / counts.groupby(counts.index // 10_000).transform("sum")
    errors = []
    for start in (1971, 1981, 1991):
        seen = counts[[start - 10, start]].reset_index().melt("region_code", var_name="year", value_name="persons")
        seen = seen.astype(int).assign(state_code=seen["region_code"] // 10_000)
        forecast = carried(connection, seen).query(f"year == {start + 30}").set_index("region_code")["share"]
        change = shares[start] / shares[start - 10]
        errors.append((forecast / shares[start + 30] - 1)[change <= change.quantile(0.2)])
    assert len(pd.concat(errors)) > 1200
    assert abs(pd.concat(errors).mean()) <= 0.03, [each.mean() for each in errors]


@pytest.mark.parametrize("years", [1, 5, 10, 20])
def test_the_states_migration_beats_the_mean_of_ten_years(connection, years):
    counted, history, recent, counts = (
        connection.sql(f"from intermediate.int_{name}")
        for name in ("counted_population", "state_history", "recent_years", "state_counts")
    )
    past = History(counted, history, connection.sql("from staging.stg_workbook_migration"))
    past.add_recent_years(recent, counts)
    people = {year: cells.sum(axis=(1, 2)) for year, cells in past.people.items()}
    gains = np.array([past.net_gains(year + 1, 1)[0] * people[year] for year in range(1962, 2025)])
    ours, plain = [], []
    for start in range(1976, 2026 - years):
        followed, before = gains[start - 1962 :][:years].sum(axis=0), gains[: start - 1962][-10:]
        ours.append((sum(net_gains(past, start, ahead + 1) for ahead in range(years)) - followed) / people[start])
        plain.append((years * before.mean(axis=0) - followed) / people[start])
    assert np.abs(ours).mean() < 0.95 * np.abs(plain).mean()


def people(warehouse, place, year, where="true"):
    query = f"""
        select age, sum(persons) from population_by_scenario
        where scenario = 'trend' and region_level like '%registration%' and region_id = ? and year = ? and {where}
        group by age order by age
    """
    return np.array([persons for _, persons in warehouse.rows(query, place, year)])


def test_the_first_births_of_trend_follow_the_last_counted_ones(refined_austria):
    counted = refined_austria.value("select births from local_counts where region_id = 'AT' and year = 2024")
    query = """
        select sum(persons) from intermediate.int_projection
        where scenario = 'trend' and quantity = 'births' and year = 2025
    """
    assert refined_austria.value(query) == pytest.approx(counted, rel=0.02)


def test_a_prison_stays(refined_austria):
    women, men = (people(refined_austria, "41425", 2035, f"sex = '{sex}' and age between 20 and 49") for sex in "fm")
    assert men.sum() >= 1.8 * women.sum()


def test_a_new_quarter_fills_up_and_has_no_step_between_its_ages(refined_austria):
    last_count, later = (people(refined_austria, "9100101", year) for year in (2022, 2046))
    district = (
        "select sum(persons) from population_by_scenario where scenario = 'trend' and region_id = '910' and year = ?"
    )
    growth = refined_austria.value(district, 2046) / refined_austria.value(district, 2022)
    assert 1 < later.sum() / last_count.sum() / growth < 1.15
    assert np.abs(np.diff(np.log(last_count[5:61]))).max() < 0.3
