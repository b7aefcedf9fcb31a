"""The scenario `trend`, the intervals, the true backtest and planned housing, on the published files."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from builds import PINNED, Warehouse, build_part

from evidence.counts import states_history
from evidence.trials.housing import regression_on_dwellings
from gepoc_warehouse.cli import main
from python_udfs.tables.paths import paths_of_trend
from python_udfs.tables.trend import net_gains

Z = 1.2816


def area(warehouse, places, ages=(0, 100), year=2040, scenario="trend"):
    members = [{"area": "a", "region_id": place} for place in places]
    query = "select persons, low, high, basis from population_of_areas([?], ?, [?], ['f', 'm'], ?, ?)"
    [row] = warehouse.rows(query, scenario, members, list(ages), year, year)
    return row


def forecast_from(connection, start, horizon):
    """Each state's total and the deviation of its logarithm, by year. Nothing after `start` is given."""
    past = states_history(connection, start)
    paths = paths_of_trend(past, horizon).read_all()
    return duckdb.from_arrow(paths).aggregate("""
        year, state_code, max(below_age[-1]) filter (direction = 0) as forecast,
        sqrt(sum(below_age[-1] ** 2) filter (direction > 0)) / forecast as deviation
    """).df()  # fmt: skip


def test_austrias_interval_is_about_as_wide_as_that_of_the_united_nations(refined_austria, truth, figure):
    with duckdb.connect(refined_austria.path, read_only=True) as connection:
        ours = forecast_from(connection, 2022, 2072).query("state_code == 0").set_index("year")["deviation"]
    theirs = pd.read_csv(truth / "un_intervals.csv").query("indicator == 'population_thousands'").set_index("year")
    ahead = np.array([10, 25, 50])
    own, half_widths = Z * ours[2022 + ahead].to_numpy(), np.log(theirs["80u"] / theirs["80l"])[2023 + ahead] / 2
    assert (own / half_widths).between(0.7, 1.3).all()
    figure("Austria's interval", *own, *half_widths)


def test_the_states_intervals_cover_what_followed(refined_austria, figure):
    counted = refined_austria.frame(
        "select year, state_code, sum(persons) as counted from intermediate.int_past_by_state group by all"
    )
    with duckdb.connect(refined_austria.path, read_only=True) as connection:
        runs = pd.concat(
            forecast_from(connection, start, min(start + 20, 2025)).assign(start=start)
            for start in range(1976, 2021, 4)
        ).merge(counted)
    is_covered = np.abs(np.log(runs["counted"] / runs["forecast"])) <= Z * runs["deviation"]
    coverage = is_covered.groupby(runs["year"] - runs["start"]).mean()[[5, 10, 20]]
    assert coverage.between(0.7, 0.9).all(), coverage
    figure("coverage of states", *coverage)
    figure("coverage of Vienna", is_covered[runs["state_code"] == 9].mean())


def test_the_trends_migration_against_what_followed(refined_austria, figure):
    with duckdb.connect(refined_austria.path, read_only=True) as connection:
        past = states_history(connection, 2022)
        people = {year: cells.sum(axis=(1, 2)) for year, cells in past.people.items()}
        gains = {year: past.net_gains(year + 1, 1)[0] * people[year] for year in range(1976, 2022)}
        misses = [
            np.cumsum([gains[year] - net_gains(past, start, year - start + 1) for year in range(start, 2022)[:20]], 0)
            / people[start]
            for start in gains
        ]
    errors = (np.abs([each[years - 1] for each in misses if len(each) >= years]).mean() for years in (1, 5, 10, 20))
    figure("the trend's migration", *errors)


def test_a_true_forecast_beats_its_rivals_and_keeps_its_promise(refined_austria, figure):
    rows = refined_austria.frame("from backtest_forecast where years_ahead = 10")
    overall = rows[rows["size"] == "all"].set_index("forecast")
    errors = overall["mean_error"]
    limit = PINNED["municipalities"]["true_forecast_error_limit"]
    assert errors["trend"] <= limit < errors[["no_change", "straight_line"]].min()
    assert rows["coverage"].dropna().between(0.7, 0.9).tolist() == [True] * 4
    for name, row in overall.iterrows():
        figure(f"true forecast, {name}", *row[["mean_error", "median_error", "error_of_90th_percentile"]])
    figure("coverage of the true forecast", overall["coverage"]["trend"])


def test_the_manuals_examples(refined_austria, figure):
    now, later = (area(refined_austria, ["30817"], (6, 9), year) for year in (2025, 2034))
    figure("pupils of Gaenserndorf", *np.round([now[0], *later[:3]], -1))
    vienna, burgenland = (area(refined_austria, [state], year=2035) for state in ("AT-9", "AT-1"))
    figure("Vienna against Burgenland", np.log(vienna[2] / vienna[0]) / np.log(burgenland[2] / burgenland[0]))


def test_no_later_figure_changes_the_true_forecast(refined_austria, tmp_path):
    changed = Warehouse(tmp_path / "changed.duckdb")
    refined_austria.copy_raw_tables_to(changed)
    with duckdb.connect(changed.path) as connection:
        # The workbooks count on 31 December, so their 2011 is the start, 1 January 2012.
        later = dict.fromkeys(["population", "births", "births_by_mother", "deaths", "migration"], 2012)
        tables = {f"workbook_{name}": year for name, year in later.items()}
        for table, year in (tables | {"area_totals": 2013, "municipal_population": 2013}).items():
            connection.execute(f"update raw.{table} set persons = persons + hash(persons) % 3 where year >= {year}")
        connection.execute("update raw.workbook_indicators set value = value * 1.1 where year >= 2012")
        connection.execute("update raw.area_events set births = births + 1")
        connection.execute("update raw.area_external_moves set immigrants = immigrants + 1")
    part = build_part(tmp_path, changed, "backtest_from: 2013", "int_backtest_forecast")
    query = "from intermediate.int_backtest_forecast order by year, region_code"
    assert len(part.frame(query)) > 20_000
    pd.testing.assert_frame_equal(part.frame(query), refined_austria.frame(query), rtol=1e-9)


def test_the_function_agrees_with_the_mart(refined_austria):
    query = """
        select persons, low, high, basis from population_by_age_group
        where scenario = 'trend' and year = ? and region_id = ? and age_group = '6-9' limit 1
    """
    for year, place in [(2040, "30817"), (2040, "AT"), (2020, "308"), (1990, "9220105")]:
        assert area(refined_austria, [place], (6, 9), year) == pytest.approx(
            refined_austria.rows(query, year, place)[0]
        )


def test_a_place_inside_another_counts_once(refined_austria):
    assert area(refined_austria, ["308", "30817"]) == pytest.approx(area(refined_austria, ["308"]))


def test_all_places_of_a_state_have_the_states_interval(refined_austria):
    query = "select region_id from regions where region_level = 'municipalities' and region_id like '8%'"
    assert area(refined_austria, refined_austria.column(query)) == pytest.approx(area(refined_austria, ["AT-8"]))


def test_neighbours_err_together_but_not_wholly(refined_austria):
    places = ["30817", "30856", "30808"]
    widths = [high - persons for persons, _, high, _ in (area(refined_austria, [place]) for place in places)]
    persons, _, high, _ = area(refined_austria, places)
    assert np.hypot.reduce(widths) < high - persons < sum(widths)


def test_an_unknown_place_is_refused(refined_austria):
    with pytest.raises(duckdb.Error, match="no region with the id 12345"):
        area(refined_austria, ["30817", "12345"])


def test_only_what_is_counted_has_no_width(refined_austria):
    for ages, year, basis in [((0, 100), 2025, "counted"), ((6, 9), 2020, "counted"), ((6, 9), 2025, "estimated")]:
        _, low, high, found = area(refined_austria, ["60101"], ages, year)
        assert (found, low == high) == (basis, basis == "counted")


def test_new_dwellings_bring_young_families_from_the_rest_of_the_state(refined_austria, figure):
    def added(place, ages, year):
        return area(refined_austria, [place], ages, year, "estate")[0] - area(refined_austria, [place], ages, year)[0]

    assert added("30817", (0, 100), 2028) == pytest.approx(0, abs=1e-6)
    assert added("30817", (0, 100), 2030) == pytest.approx(600, abs=10)
    assert added("30817", (0, 14), 2030) == pytest.approx(600 * 0.23, rel=0.05)
    assert added("30817", (6, 9), 2029) < added("30817", (6, 9), 2035) > 1.3 * added("30817", (6, 9), 2046)
    assert added("30817", (65, 100), 2040) < 0.15 * added("30817", (0, 100), 2040)
    figure("an estate's old people", added("30817", (65, 100), 2040) / added("30817", (0, 100), 2040))
    assert added("AT-3", (0, 100), 2035) == pytest.approx(0, abs=1e-6)
    assert added("308", (0, 100), 2030) < added("30817", (0, 100), 2030)


def test_a_dwelling_went_with_fewer_people_than_a_household(refined_austria, truth, figure):
    totals = refined_austria.frame("""
        select year, region_id::integer as region_code, residents::double as persons from local_counts
        where region_level = 'municipalities'
    """)
    persons, error = regression_on_dwellings(truth, totals).persons_per_dwelling()
    assert 1 < persons < 2.2
    figure("residents per dwelling", persons, error)


def test_a_file_to_start_from_holds_the_trend_between_two_variants(refined_austria, tmp_path):
    assert main(["assumptions", str(tmp_path / "mine.csv"), "--database", str(refined_austria.path)]) == 0
    rows = pd.read_csv(tmp_path / "mine.csv").set_index(["scenario", "indicator", "year"])["value"].sort_index()
    net = refined_austria.value(
        "select sum(value) from trend_assumptions where indicator = 'net_migration' "
        "group by year order by year desc limit 1"
    )
    low, middle, high = (rows[f"my_scenario{end}", "net_migration", 2050] for end in ("_low", "", "_high"))
    assert low < middle == net < high
    assert rows["my_scenario", "life_expectancy_men"].is_monotonic_increasing
