"""The files of `gepoc table`, read back by other libraries."""

import zipfile
from io import BytesIO

import openpyxl
import pandas as pd
import pytest

from gepoc_warehouse import population_table
from gepoc_warehouse.cli import main
from gepoc_warehouse.reading.scenarios import Scenario
from gepoc_warehouse.reading.words import words_of
from gepoc_warehouse.table.files import as_csv
from gepoc_warehouse.table.origins import Section
from gepoc_warehouse.table.reading import Table
from gepoc_warehouse.table.request import AgeRange
from gepoc_warehouse.table.rows import Row
from gepoc_warehouse.table.workbook import as_workbook

ENGLISH, GERMAN = words_of("en", "table"), words_of("de", "table")
FORMULA = "=Data!A1"


def table_of(*names, years=(2025, 2026)):
    rows = [
        Row(name, year, name, name, AgeRange(6, 9), 1234.5, 1200.25, 1300.0, "forecast")
        for name in names
        for year in years
    ]
    scenarios = [Scenario(name, name, "own", years[-1], False, {"own_scenario": list(years)}) for name in names]
    return Table(rows, [], scenarios, None, {"is_synthetic": False, "method": "refined"}, True, [])


def written(warehouse, path, *options):
    asked = ["Graz", "Kärnten", "--ages", "6-9,all", "--years", "2020-2030", *options]
    return main(["table", *asked, "--database", str(warehouse.path), "--out", str(path)])


@pytest.fixture(scope="module")
def frame(refined_sample):
    return population_table(refined_sample.path, ["Graz", "Kärnten"], ages="6-9,all", years="2020-2030")


def test_csv_and_parquet_hold_the_frame(refined_sample, frame, tmp_path):
    assert written(refined_sample, tmp_path / "t.csv") == written(refined_sample, tmp_path / "t.parquet") == 0
    pd.testing.assert_frame_equal(pd.read_parquet(tmp_path / "t.parquet"), frame)
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "t.csv"), frame, atol=0.006)


def test_the_workbook_has_numbers_across_a_chart_and_its_sources(refined_sample, frame, tmp_path):
    assert written(refined_sample, tmp_path / "t.xlsx") == 0
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    assert book.sheetnames == ["Table", "Chart", "Data", "Sources"]
    years, people, low, _, basis = ([cell.value for cell in row[5:]] for row in book["Table"][4:8])
    first = frame[:11]
    assert (years, basis) == (first["year"].tolist(), first["basis"].tolist())
    assert people + low == pytest.approx([*first["persons"], *first["low"]])
    assert [cell.font.bold for cell in book["Table"][5][5:]] == [each == "counted" for each in basis]
    assert [row[5] for row in book["Data"].values][1:] == pytest.approx(frame["persons"].tolist())
    told = {cell for row in book["Sources"].values for cell in row}
    assert {"main", ENGLISH["synthetic"], *refined_sample.column("select file from source_files")} <= told
    assert b"<c:f>Table!$F$5:$P$5</c:f>" in zipfile.ZipFile(tmp_path / "t.xlsx").read("xl/charts/chart1.xml")


def test_a_german_csv_file_has_what_a_german_spreadsheet_expects():
    assert as_csv(table_of("Süd; Ost", years=[2025]), GERMAN).decode().splitlines() == [
        "\ufeffSzenario;Jahr;Kennziffer;Gebiet;Altersgruppe;Personen;Untergrenze;Obergrenze;Grundlage",
        '"Süd; Ost";2025;"Süd; Ost";"Süd; Ost";6 bis 9;1234,5;1200,25;1300;Prognose',
    ]


@pytest.mark.parametrize("name", [FORMULA, "+1", "-1", "@SUM(1)"])
def test_a_name_is_no_formula_in_a_csv_file(name):
    assert as_csv(table_of(name), ENGLISH).decode().splitlines()[1].startswith(f"'{name},2025,'{name},'{name},6-9,")


@pytest.mark.parametrize("years", [[2025], [2025, 2026]])
def test_a_name_stays_text_in_a_workbook(years):
    table = table_of(FORMULA, "{=1}", "http://localhost", years=years)
    content = BytesIO(as_workbook(table, [Section("held", ["scenario"], [[FORMULA]])], GERMAN))
    cells = [cell for sheet in openpyxl.load_workbook(content) for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value in table.titles} == {"s"}
    assert not any(cell.hyperlink for cell in cells)
    assert b"<c:f>Data" not in zipfile.ZipFile(content).read("xl/charts/chart1.xml")


def test_no_file_is_overwritten(sample, tmp_path, capsys):
    (tmp_path / "mine.xlsx").write_text("mine")
    (tmp_path / "link.csv").symlink_to(tmp_path / "elsewhere.csv")
    assert [written(sample, tmp_path / name) for name in ("mine.xlsx", "link.csv", "no/folder.csv")] == [2, 2, 2]
    assert "never overwritten" in capsys.readouterr().err
    assert (tmp_path / "mine.xlsx").read_text() == "mine"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["link.csv", "mine.xlsx"]
