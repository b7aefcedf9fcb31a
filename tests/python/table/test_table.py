"""`gepoc table` and `population_table`: which rows they give, and what they refuse."""

import re
import shutil
import subprocess
import sys

import duckdb
import numpy as np
import pandas as pd
import pytest
from builds import ROOT, run, succeeded

from gepoc_warehouse import population_table
from gepoc_warehouse.cli import main
from gepoc_warehouse.errors import GepocError, UsageError
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.table.request import parse_ages, parse_years

COLUMNS = ["scenario", "year", "region_id", "name", "age_group", "persons", "low", "high", "basis"]
FIGURES = ["persons", "low", "high"]
PAGE = (ROOT / "docs" / "tables.md").read_text(encoding="utf-8")


def test_ages_and_years_are_read_as_people_write_them():
    assert list(map(str, parse_ages(["6 - 9, 15,80+", "ALL", "0+", "90-100"]))) == ["6-9", "15", "80+", "all", "90+"]
    assert parse_years(["2030,2025-2027", 2026]) == [2025, 2026, 2027, 2030]


@pytest.mark.parametrize("ages", ["9-6", "101", "95-120", "-5", "6..9", "6,", "²"])
def test_other_ages_are_refused(ages):
    with pytest.raises(UsageError, match="is no range of ages"):
        parse_ages(ages)


@pytest.mark.parametrize("place", ["601", "AT-9", "AT224"])
def test_a_place_has_the_figures_of_the_mart(refined_sample, place):
    table = population_table(refined_sample.path, place, ages="6-9,80+,all", years="2010,2024-2030")
    mart = refined_sample.frame("from population_by_age_group where region_id = ?", place).drop(columns="region_level")
    both = table.merge(mart.drop_duplicates([*COLUMNS[:2], "age_group"]), on=[*COLUMNS[:3], "age_group", "basis"])
    assert (list(table.columns), len(table), len(both)) == (COLUMNS, 24, 24)
    for figure in FIGURES:
        assert both[f"{figure}_x"].tolist() == pytest.approx(both[f"{figure}_y"].tolist())
    assert {"counted", "forecast"} <= set(table["basis"])


def test_any_ages_and_one_sex_are_those_of_the_population(sample):
    table = population_table(sample.path, ["Graz"], ages=["7-11"], sex="f", years=2020)
    where = "region_level = 'districts' and region_id = '601' and year = 2020 and sex = 'f' and age between 7 and 11"
    assert table["persons"].tolist() == [sample.value(f"select sum(persons) from population where {where}")]


def test_a_sum_counts_nobody_twice_and_is_surer_than_its_parts(refined_sample):
    asked = {"ages": "6-9", "years": 2030}
    parts = population_table(refined_sample.path, ["622", "623"], **asked)[FIGURES].sum()
    inside = refined_sample.value("select min(region_id) from regions where region_id like '622__'")
    [whole] = population_table(refined_sample.path, ["622", "623", inside, "AT224"], sum=True, **asked).itertuples()
    assert whole.persons == pytest.approx(parts["persons"])
    assert parts["low"] < whole.low < whole.persons < whole.high < parts["high"]


@pytest.mark.parametrize(("level", "pattern"), [("districts", "6__"), ("municipalities", "6____"), ("nuts3", "AT22_")])
def test_within_takes_all_the_parts(refined_sample, level, pattern):
    table = population_table(refined_sample.path, within="Styria", level=level, years=2030)
    query = "select distinct region_id from indicators where region_level = ? and region_id like ? order by 1"
    assert table["region_id"].tolist() == refined_sample.column(query, level, pattern)
    [state] = population_table(refined_sample.path, "AT-6", years=2030)["persons"]
    assert table["persons"].sum() == pytest.approx(state)


def test_an_open_connection_is_used_and_stays_open(refined_sample):
    with duckdb.connect(refined_sample.path, read_only=True) as connection:
        table = population_table(connection, "Graz", years=range(2020, 2023))
        assert connection.execute("select 1").fetchall() == [(1,)]
    pd.testing.assert_frame_equal(table, population_table(str(refined_sample.path), [601], years="2020-2022"))


def test_the_printed_table_says_what_it_is(sample, capsys):
    assert main(["table", "Graz", "--years", "2020,2040,2999", "--database", str(sample.path)]) == 0
    shown = " ".join(capsys.readouterr().out.split())
    row = population_table(sample.path, "Graz", years=2040).iloc[0]
    assert f"all {row.persons:,.0f} {row.low:,.0f} to {row.high:,.0f} forecast" in shown
    assert all(words in shown for words in ("synthetic", "--var method=refined", "The others are left out"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Name a place"),
        (["Grz"], "Did you mean"),
        (["--within", "Tirol"], "needs the level"),
        (["--level", "district"], "Did you mean districts?"),
        (["--within", "Graz", "--level", "federalstates"], "lies wholly within"),
        (["Graz", "--years", "1900"], "The database has the years 1962-"),
        (["Graz", "--years", "2040-2025"], "no range of years"),
        (["Graz", "--scenario", "growth"], "--var method=refined"),
        (["Graz", "--out", "table.xls"], "Name a .csv, .parquet or .xlsx file"),
    ],
)
def test_a_wrong_request_is_refused_with_its_cause(sample, capsys, arguments, message):
    assert main(["table", *arguments, "--database", str(sample.path)]) == 2
    assert message in capsys.readouterr().err


def test_more_rows_than_a_spreadsheet_holds_are_refused_before_any_is_computed(sample, monkeypatch):
    monkeypatch.setattr(Reader, "people_of_areas", None)
    ages = [f"{first}-{first + width}" for first in range(90) for width in range(5)]
    with pytest.raises(UsageError, match="a spreadsheet holds 1,048,576"):
        population_table(sample.path, level="municipalities", ages=ages)


def test_the_database_of_an_earlier_release_gives_what_it_can(sample, tmp_path, capsys):
    earlier = shutil.copy(sample.path, tmp_path / "gepoc.duckdb")
    with duckdb.connect(earlier) as connection:
        connection.execute("drop view population_by_age_group; drop view region_groups; drop table scenarios")
    asked = {"places": ["Graz", "Wien", "Favoriten"], "sum": True, "ages": "6-9,all", "years": "2020,2040"}
    with pytest.warns(UserWarning, match="`gepoc build` adds intervals"):
        table = population_table(earlier, **asked)
    pd.testing.assert_frame_equal(table[COLUMNS[:6]], population_table(sample.path, **asked)[COLUMNS[:6]])
    assert table["low"].isna().all()
    assert main(["table", "Graz", "--database", str(earlier), "--out", str(tmp_path / "graz.xlsx")]) == 0
    assert main(["table", "AT221", "--database", str(earlier)]) == 2
    assert "`gepoc build` adds NUTS 3" in capsys.readouterr().err


def test_numbers_may_come_from_numpy_and_pandas(sample):
    for years in (np.int64(2020), np.array(2020), np.array([2020]), pd.Series([2020.0]), [np.int32(2020)]):
        assert parse_years(years) == [2020]
    with pytest.raises(UsageError):
        parse_years(np.array([2020.5]))
    pd.testing.assert_frame_equal(
        population_table(sample.path, np.int64(10101), ages=np.int8(6), years=2020),
        population_table(sample.path, "10101", ages="6", years=2020),
    )


def test_a_path_works_while_the_notebook_writes_to_the_file(sample, tmp_path):
    path = shutil.copy(sample.path, tmp_path / "gepoc.duckdb")
    with duckdb.connect(path) as notebook:
        assert len(population_table(path, "Graz", years=2020)) == 1
        notebook.execute("create table mine as select 1")
    with duckdb.connect(path, config={"threads": 1}), pytest.raises(GepocError, match="Pass that connection"):
        population_table(path, "Graz")
    with duckdb.connect() as notebook, pytest.raises(GepocError, match="Pass that connection"):
        notebook.execute(f"attach '{path}'")
        population_table(path, "Graz")


def test_the_manuals_python_runs(sample, tmp_path):
    (tmp_path / "gepoc.duckdb").symlink_to(sample.path)
    [script] = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
    subprocess.run([sys.executable, "-c", f"{script}\nassert len(frame) == 24"], cwd=tmp_path, check=True)


def test_the_manuals_dbt_project_reads_the_marts(sample, tmp_path):
    profile, sources, model = re.findall(r"```(?:yaml|jinja)\n(.*?)```", PAGE, re.DOTALL)
    (tmp_path / "gepoc.duckdb").symlink_to(sample.path)
    (tmp_path / "models").mkdir()
    project = "{name: mine, profile: my_project, flags: {send_anonymous_usage_stats: false}}"
    files = {"profiles.yml": profile, "dbt_project.yml": project, "models/sources.yml": sources}
    for name, content in (files | {"models/oldest_districts.sql": model}).items():
        (tmp_path / name).write_text(content)
    shown = succeeded(run("dbt", "show", "--select", "oldest_districts", "--limit", "200", cwd=tmp_path))
    assert re.search(r"\| 601 +\| +\d\d\.\d", shown)
