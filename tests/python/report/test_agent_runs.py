"""`gepoc report --runs`."""

import shutil

import duckdb
import pytest
from report_pages import report_of

from gepoc_warehouse.cli import main
from gepoc_warehouse.report.labels import error_range


@pytest.fixture(scope="module")
def runs(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report") / "SC7"
    options = ["--runs", "2", "--workers", "1", "--end", "2003", "--out", str(folder)]
    assert main(["simulate", "SC7", "--database", str(sample.path), *options]) == 0
    return folder


def marts_for_runs(sample, folder, change=""):
    with duckdb.connect(sample.path, read_only=True) as source, duckdb.connect(folder / "few.duckdb") as target:
        for mart, rows in (
            ("model_constants", "true"),
            ("population", "region_level in ('country', 'federalstates') and year < 2005"),
            ("validation_series", "scenario = 'SC2' and quantity = 'population' and region_id = 'AT' and sex = 'all'"),
        ):
            target.from_arrow(source.sql(f"from {mart} where {rows}").to_arrow_table()).create(mart)
        target.execute(change)
    return folder / "few.duckdb"


def test_the_band_reaches_from_the_lowest_run_to_the_highest(sample, runs, tmp_path):
    page = report_of(marts_for_runs(sample, tmp_path), tmp_path, "--runs", runs)
    [errors] = sample.rows(
        f"""
        select min(simulated / persons - 1), max(simulated / persons - 1)
        from (select run, year, sum(persons) as simulated from '{runs}/census.parquet'
            where quantity = 'population' group by all)
        join (select year, sum(persons) as persons from population where region_level = 'country' group by all)
            using (year)
        """
    )
    assert len(page.images["runs"]) == 10
    assert f"Whole country: single runs miss the population by {error_range(*errors)}" in page.images["runs"][0]["alt"]
    assert "2 runs of SC7" in page.text("runs")
    assert "expected value of SC2" in page.text("runs")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("update model_constants set is_synthetic = false", "they ran on synthetic data"),
        ("update model_constants set method = 'refined'", "they ran on the method paper"),
        ("delete from population where year > 2002", "no population for 2003"),
        ("drop table population", "no population for 2000"),
        ("update population set persons = persons + 1 where age = 30", "another observed population"),
    ],
)
def test_runs_of_another_database_are_refused(sample, runs, tmp_path, capsys, change, message):
    database = marts_for_runs(sample, tmp_path, change)
    assert main(["report", str(tmp_path / "report.html"), "--database", str(database), "--runs", str(runs)]) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "report.html").exists()


def test_a_folder_without_whole_runs_is_refused(sample, runs, tmp_path, capsys):
    shutil.copytree(runs, tmp_path / "damaged")
    (tmp_path / "damaged" / "census.parquet").write_text("half")
    for folder in (tmp_path / "damaged", tmp_path / "absent", runs / "errors.csv"):
        arguments = ["report", str(tmp_path / "report.html"), "--database", str(sample.path), "--runs", str(folder)]
        assert main(arguments) == 2
        assert "as `gepoc simulate` wrote them" in capsys.readouterr().err
