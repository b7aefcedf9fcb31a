import json
import shutil
import sys
import time

import duckdb
import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import pytest
from builds import gepoc, succeeded

from gepoc_warehouse.cli import main
from gepoc_warehouse.points import locate_points
from gepoc_warehouse.simulator import executors


def simulate(warehouse, folder, *arguments):
    return main(["simulate", *map(str, arguments), "--database", str(warehouse.path), "--out", str(folder)])


@pytest.mark.parametrize("scenario", ["SC1", "SC2", "SC3", "SC4", "SC6", "SC7"])
def test_the_mean_of_the_runs_agrees_with_the_expected_run(sample, tmp_path, scenario):
    assert simulate(sample, tmp_path, scenario, "--runs", 6, "--end", 2005) == 0
    means = pd.read_parquet(tmp_path / "means.parquet").query("age == 'all' and region_level != 'districts_districts'")
    query = "from validation_series where scenario = ? and age_group = 'all' and destination_id = 'all'"
    both = means.merge(sample.frame(query, scenario.replace("SC7", "SC2")), on=["quantity", "year", "region_id", "sex"])

    scores = (both["mean"] - both.simulated) / both.standard_error
    assert len(scores) == 5 * 10 * 3 * (4 if scenario == "SC1" else 6)
    # Student's t with five degrees of freedom has a median size of 0.73, and exceeds 4 once in a hundred.
    assert 0.55 < scores.abs().median() < 0.95
    assert (scores.abs() > 4).mean() < 0.03


@pytest.fixture(scope="module")
def study(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    arguments = ["--runs", 3, "--start", 2020, "--end", 2023, "--agents-at", "2022", "--coordinates"]
    result = gepoc("simulate", "sc2", "--database", sample.path, *arguments, cwd=folder)
    assert "synthetic" in succeeded(result)
    assert result.stderr.splitlines() == [f"SC2: {done * 100 // 9:3}%" for done in range(1, 10)]
    return folder / "simulation" / "SC2"


def test_means_and_standard_errors_are_those_of_the_runs(study):
    census = pd.read_parquet(study / "census.parquet").query("quantity == 'deaths' and year == 2021")
    totals = census.groupby("run").persons.sum()
    query = "quantity == 'deaths' and year == 2021 and region_id == 'AT' and sex == 'all' and age == 'all'"
    [row] = pd.read_parquet(study / "means.parquet").query(query).itertuples()
    assert (row.mean, row.standard_error) == pytest.approx((totals.mean(), totals.sem()))


def test_the_error_table_is_the_papers_measure_in_the_marts_layout(study, sample):
    errors = pd.read_csv(study / "errors.csv")
    assert list(errors) == list(sample.frame("from validation_errors limit 0"))

    census = pd.read_parquet(study / "census.parquet").query("quantity == 'population' and year > 2020")
    reference = "select sum(persons) from population where region_id = 'AT' and year in (2021, 2022, 2023)"
    relative = census.groupby("year").persons.sum() / 3 / sample.column(f"{reference} group by year order by year") - 1
    total = "quantity == 'population' and region_id == 'AT' and sex == 'all' and age_group == 'all'"
    [row] = errors.query(total).itertuples()
    assert (row.e_min, row.e_max) == pytest.approx((relative.min(), relative.max()))


def test_the_agents_are_the_first_runs_census_and_live_in_their_regions(study, sample):
    agents = pd.read_parquet(study / "agents.parquet")
    census = pd.read_parquet(study / "census.parquet").query("quantity == 'population' and year == 2022 and run == 1")
    counted = agents.assign(age=agents.age.clip(upper=100)).groupby(["district_id", "sex", "age"]).size()
    assert counted.to_dict() == census.set_index(["region_id", "sex", "age"]).persons.to_dict()

    assert (agents.age == 2021 - pd.to_datetime(agents.birth_date).dt.year).all()
    assert (agents.region_id.str[:3] == agents.district_id).all()
    found = locate_points(sample.path, "municipalities_registrationdistricts", agents.longitude, agents.latitude)
    assert np.array_equal(found, agents.region_id)


def test_every_file_says_that_it_is_synthetic(study):
    assert json.loads((study / "simulation.json").read_text())["data"] == "synthetic"
    assert {pq.read_schema(path).metadata[b"data"] for path in study.glob("*.parquet")} == {b"synthetic"}


def test_a_log_gets_ten_lines_of_progress_and_a_terminal_a_bar(sample, tmp_path, capsys, monkeypatch):
    arguments = ["SC1", "--runs", 5, "--scale", 0.001, "--start", 2010, "--end", 2016]
    assert simulate(sample, tmp_path, *arguments) == 0
    assert capsys.readouterr().err == "".join(f"SC1: {percent:3}%\n" for percent in range(10, 101, 10))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert simulate(sample, tmp_path, *arguments) == 0
    assert "30/30" in capsys.readouterr().err


# The first year has no parameters, and the last one none that lead further.
@pytest.mark.parametrize("year", [1962, 2025, 2101])
def test_the_agents_of_a_single_day_are_the_population(sample, tmp_path, year):
    assert simulate(sample, tmp_path, "SC2", "--runs", 1, "--start", year, "--end", year) == 0
    agents = pd.read_parquet(tmp_path / "agents.parquet")
    query = """
        select region_id, sex, age, persons from population
        where year = ? and region_level = 'municipalities_registrationdistricts' and persons > 0
    """
    expected = sample.frame(query, year).set_index(["region_id", "sex", "age"]).persons
    assert agents.groupby(["region_id", "sex", "age"]).size().to_dict() == expected.to_dict()
    assert (agents.age == year - 1 - pd.to_datetime(agents.birth_date).dt.year).all()


def test_coordinates_without_a_raster_come_with_a_notice(sample, austria, tmp_path, capsys):
    arguments = ["SC1", "--runs", 1, "--scale", 0.0001, "--start", 2020, "--end", 2020, "--coordinates"]
    for warehouse in (sample, austria):
        assert simulate(warehouse, tmp_path, *arguments) == 0
        assert ("on mountains" in capsys.readouterr().err) == (warehouse is austria)


def test_sc5_runs_to_the_horizon(sample, tmp_path):
    assert simulate(sample, tmp_path, "SC5", "--runs", 1, "--scale", 0.01, "--start", 2095) == 0
    # The events of 2101 are the last with parameters, and lead to the next 1 January.
    assert duckdb.read_parquet(str(tmp_path / "census.parquet")).max("year").fetchall() == [(2102,)]


@pytest.mark.parametrize("day", ["2020-01-01", "2020-02-29", "2020-07-01", "2021-02-28", "2021-03-01", "2021-12-31"])
def test_every_age_agrees_with_the_birth_date(sample, tmp_path, day):
    assert simulate(sample, tmp_path, "SC1", "--runs", 1, "--start", 2020, "--end", 2022, "--agents-at", day) == 0
    agents = duckdb.read_parquet(str(tmp_path / "agents.parquet"))
    found = agents.select(f"age, year(age(date '{day}', birth_date)) as completed, birth_date").df()
    assert (found.age == found.completed).all()
    assert found.birth_date.max() < pd.Timestamp(day)
    assert found.birth_date.dt.strftime("%m-%d").nunique() >= 364


def test_a_cluster_that_starts_empty_and_loses_its_worker_gives_identical_results(sample, tmp_path, monkeypatch):
    from distributed import LocalCluster

    arguments = ["SC2", "--runs", 3, "--scale", 0.05, "--end", 2003, "--seed", 4]
    with LocalCluster(n_workers=0, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        notices, result = [], executors._result

        def start_a_worker(notice, file):
            notices.append(notice)
            cluster.scale(1)

        def lose_the_worker_after_the_first_run(client, *others):
            outcome = result(client, *others)
            if len(notices) == 1:
                cluster.scale(0)
                cluster.sync(cluster._correct_state)
                while others[0].done() or client.nthreads():
                    time.sleep(0.05)
            return outcome

        monkeypatch.setattr(executors.tqdm, "write", start_a_worker)
        monkeypatch.setattr(executors, "_result", lose_the_worker_after_the_first_run)
        assert simulate(sample, tmp_path / "cluster", *arguments, "--scheduler", cluster.scheduler_address) == 0
    assert ["Waiting for workers" in notice for notice in notices] == [True, True]
    assert simulate(sample, tmp_path / "local", *arguments) == 0
    for name in ("census.parquet", "means.parquet"):
        assert pq.read_table(tmp_path / "cluster" / name).equals(pq.read_table(tmp_path / "local" / name))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--start", 1980], "cover the years 1996-2101"),
        (["--end", 2200], "cover the years 1996-2101"),
        (["--start", 2010, "--end", 2005], "must come after"),
        (["--start", 1900, "--end", 1900], "the population covers 1962-2101"),
        (["--start", 2020, "--end", 2020, "--agents-at", "2020-07-01"], "outside the run"),
        (["--agents-at", "1990-05-01"], "outside the run"),
        (["--coordinates"], "needs --agents-at"),
    ],
)
def test_wrong_usage_says_what_would_work(sample, tmp_path, capsys, arguments, message):
    assert simulate(sample, tmp_path / "out", "SC2", *arguments) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


SHORT = ["SC1", "--runs", 1, "--scale", 0.01, "--start", 2020, "--end", 2021]


def copy_of(study, folder, has_checksums):
    shutil.copytree(study, folder, dirs_exist_ok=True)
    if not has_checksums:  # as the first release wrote it
        record = json.loads((folder / "simulation.json").read_text())
        del record["sha256"]
        (folder / "simulation.json").write_text(json.dumps(record))


@pytest.mark.parametrize("name", ["errors.csv", "means.parquet", "simulation.json"])
@pytest.mark.parametrize("earlier", ["none", "with checksums", "without"])
def test_other_peoples_files_are_not_overwritten(sample, study, tmp_path, name, earlier):
    if earlier != "none":
        copy_of(study, tmp_path, earlier == "with checksums")
    (tmp_path / name).write_text('{"mine": 1}')
    assert simulate(sample, tmp_path, *SHORT) == 2
    assert (tmp_path / name).read_text() == '{"mine": 1}'


@pytest.mark.parametrize("has_checksums", [True, False])
def test_an_earlier_study_goes_and_other_agents_stay(sample, study, tmp_path, has_checksums):
    copy_of(study, tmp_path, has_checksums)
    assert simulate(sample, tmp_path, *SHORT) == 0
    assert not (tmp_path / "agents.parquet").exists()
    (tmp_path / "agents.parquet").write_text("mine")
    assert simulate(sample, tmp_path, *SHORT) == 0
    assert (tmp_path / "agents.parquet").read_text() == "mine"
