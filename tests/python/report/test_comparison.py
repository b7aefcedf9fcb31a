"""`gepoc report --compare`, and what the report says of a refined build."""

from pathlib import Path

import duckdb
import pytest
from builds import Warehouse
from report_pages import Page

from gepoc_warehouse.cli import main
from gepoc_warehouse.report.labels import FITS, MINUS, signed_percent

STUB = """
create table model_constants as
select 100 as max_age, 2025 as census_year, '{method}' as method, 'main' as scenario, true as is_synthetic;
create table source_files as
select 'a.csv' as file, 'population' as source, 'abc' as sha256, 1 as bytes, 2000 as first_year, 2025 as last_year,
    'Nobody' as publisher, 'CC0' as licence;
create table validation_errors as
select 'SC2' as scenario, 'population' as quantity, 'observed' as period, region_id, 'all' as destination_id, sex,
    age_group, {scale} * e_min::double as e_min, {scale} * e_max::double as e_max, 2001 as first_year,
    2025 as last_year, true as is_counted
from (values ('AT', 'all', 'all', -0.01, 0.005), ('AT-1', 'all', 'all', 0, 0.02), ('AT-2', 'all', 'all', -0.03, 0),
    ('AT-1', 'all', '80+', -0.01, 0.04), ('AT-2', 'f', '80+', 0, 0.5))
    as errors(region_id, sex, age_group, e_min, e_max);
"""
ADJUSTMENTS = """
create table migration_adjustments as
select year, 'immigration' as flow, before::double as persons_before, after::double as persons_after
from (values (2024, 50, 40), (2024, 50, 60), (2025, 100, 150)) as cells(year, before, after)
"""
ALIGNMENT = """
create table cells as
select 2024 as year, 'federalstates' as region_level, 'AT-1' as region_id, 'f' as sex, *
from (values (20, 30::double, 0.9::double), (21, 10, 1.2)) as cells(age, persons, factor);
create table emigrants as select * exclude (factor) from cells;
create table emigration_alignment as select * exclude (persons) from cells
"""


def stub(folder: Path, method: str, change: str = "") -> Path:
    with duckdb.connect(database := folder / f"{method}.duckdb") as connection:
        connection.execute(STUB.format(method=method, scale=1 if method == "paper" else 0.1) + change)
    return database


def report(folder: Path, database: Path, other: Path | None = None) -> int:
    compare = ["--compare", str(other)] if other else []
    return main(["report", str(folder / "report.html"), "--database", str(database), *compare])


@pytest.mark.parametrize("methods", [("paper", "refined"), ("refined", "paper")])
def test_the_worst_errors_stand_side_by_side(tmp_path: Path, methods: tuple[str, str]) -> None:
    assert report(tmp_path, *(stub(tmp_path, method) for method in methods)) == 0
    text = Page(tmp_path / "report.html").text("methods").replace(MINUS, "-")
    assert "SC2, observed years paper refined Population, whole country -1.00 2001-2025 -0.10 2001-2025" in text
    assert "worst state -3.00 AT-2 -0.30 AT-2" in text
    assert "age group +4.00 AT-1, 80+ +0.40 AT-1, 80+" in text
    assert "consistency, and not predictive skill. Only the backtest is out of sample" in text


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("update model_constants set method = 'paper'", "--var method=refined"),
        ("update model_constants set scenario = 'high'", "different scenarios, main and high"),
        ("update model_constants set is_synthetic = false", "holds the synthetic sample"),
        ("drop table source_files", "one has none"),
    ],
)
def test_unlike_builds_are_refused(
    tmp_path: Path, capsys: pytest.CaptureFixture[str], change: str, message: str
) -> None:
    assert report(tmp_path, stub(tmp_path, "paper"), stub(tmp_path, "refined", change)) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "report.html").exists()


def test_a_build_without_a_simulation_says_so(tmp_path: Path) -> None:
    assert report(tmp_path, stub(tmp_path, "paper"), stub(tmp_path, "refined", "drop table validation_errors")) == 0
    assert "not simulated" in Page(tmp_path / "report.html").text("methods")


def test_a_refined_build_alone_gives_its_adjustments(tmp_path: Path) -> None:
    assert report(tmp_path, stub(tmp_path, "refined", ADJUSTMENTS)) == 0
    page = Page(tmp_path / "report.html")
    assert "observed 2024 100 0.00 10.00% Immigrants forecast 2025 100 +50.0 20.00%" in page.text("adjustments")
    assert "--var method=paper" in page.text("methods")
    assert "--compare FILE" in page.text("methods")


def test_the_alignment_is_weighted_by_emigrants(tmp_path: Path) -> None:
    assert report(tmp_path, stub(tmp_path, "refined", ALIGNMENT)) == 0
    text = Page(tmp_path / "report.html").text("adjustments").replace(MINUS, "-")
    assert "observed 2024 -2.50 12.50% 0.90 1.20" in text


def test_the_samples_are_compared(sample: Warehouse, refined_sample: Warehouse, tmp_path: Path) -> None:
    assert report(tmp_path, refined_sample.path, sample.path) == 0
    page = Page(tmp_path / "report.html")
    for build in (sample, refined_sample):
        worst = build.value(
            "select greatest(-e_min, e_max) from validation_errors where scenario = 'SC5' and period = 'forecast' "
            "and quantity = 'population' and region_id = 'AT' and sex = 'all' and age_group = 'all'"
        )
        assert signed_percent(worst).lstrip("+") in page.text("methods").partition("SC5, forecast years")[2]
    [chart] = page.images["methods"]
    assert "paper (SC5)" in chart["alt"]
    assert "refined (SC5)" in chart["alt"]
    assert "unaligned (SC5)" in chart["alt"]
    assert "paper refined refined, unaligned" in page.text("methods")
    assert "without the alignment" in page.text("summary")
    assert "stricter check" in page.text("simulation")
    assert "SC2_unaligned: SC2 without the alignment" in page.text("errors")
    assert "Immigrants forecast" in page.text("adjustments")
    assert "Highest factor observed 1996-2024" in page.text("adjustments")
    assert set(refined_sample.column("select distinct fit from fit_diagnostics")) <= set(FITS)
