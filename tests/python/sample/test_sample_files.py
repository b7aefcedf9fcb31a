import codecs

import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from gepoc_sources.sample import DEFAULT_SEED, write_sample

HEADER_ROW = 4


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def read_ogd(folder, name_end):
    (path,) = folder.rglob(f"OGD_*{name_end}.csv")
    return pd.read_csv(path, sep=";")


@pytest.fixture(scope="module")
def workbook(sample_raw):
    book = CalamineWorkbook.from_path(next(sample_raw.rglob("OEsterreich_*.ods")))
    return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}


def figures(sheet, label, year):
    column = sheet[HEADER_ROW].index(year)
    return [row[column] for row in sheet if row[0] == label]


def test_the_same_seed_gives_the_same_bytes(sample_raw, tmp_path):
    write_sample(tmp_path, seed=DEFAULT_SEED)
    assert contents(tmp_path) == contents(sample_raw)


def test_another_seed_gives_the_same_files_with_other_figures(sample_raw, tmp_path):
    write_sample(tmp_path, seed=DEFAULT_SEED + 1)
    other, default = contents(tmp_path), contents(sample_raw)
    assert other.keys() == default.keys()
    assert all(other[path] != default[path] for path in default if path.suffix == ".ods")


def test_an_unknown_size_is_refused_with_the_choices(tmp_path):
    with pytest.raises(ValueError, match=r"'huge'.*small"):
        write_sample(tmp_path, size="huge")


def test_the_sample_says_that_it_is_synthetic(sample_raw, workbook):
    assert "SYNTHETIC" in (sample_raw / "SYNTHETIC.txt").read_text()
    assert all("SYNTHETIC" in sheet[2][0] and sheet[1][0] == "Österreich" for sheet in workbook.values())


@pytest.mark.parametrize(("year", "code"), [(2002, 62347), (2011, 70327), (2024, 62252), (2025, 62280)])
def test_municipal_files_of_every_area_status_equal_the_workbook(sample_raw, workbook, year, code):
    people = read_ogd(sample_raw, f"BevStand_{year}")
    by_age = people.groupby("C-GALTEJ112-0")["F-ISIS-1"].sum()
    assert f"GRGEMAKT-{code}" in set(people["C-GRGEMAKT-0"])
    assert people["F-ISIS-1"].min() == 1
    assert by_age.sum() == figures(workbook["19"], "Männer und Frauen", year - 1)[0]
    assert by_age["GALTEJ112-1"] == figures(workbook["19"], "0 Jahre", year - 1)[0]
    assert by_age["GALT5J100-21"] == figures(workbook["19"], "100 Jahre und älter", year - 1)[0]


def test_one_municipal_file_has_a_byte_order_mark(sample_raw):
    assert sum(data.startswith(codecs.BOM_UTF8) for data in contents(sample_raw).values()) == 1


def test_external_migration_files_agree_with_each_other_and_the_workbook(sample_raw, workbook):
    def yearly(*names):
        moves = pd.concat(read_ogd(sample_raw, f"AUSSENWAND_{name}") for name in names)
        return moves.groupby("C-A10-0")[["F-ZUZUEGE", "F-WEGZUEGE"]].sum()

    national = yearly("100")
    assert national.equals(yearly("201", "202"))
    assert national.to_numpy().tolist() == [
        figures(workbook["15"], "Insgesamt", year)[:2] for year in range(2002, 2025)
    ]


def test_the_components_of_change_add_up(workbook):
    for year in range(2002, 2025):
        change, *parts = (
            figures(workbook["21"], label, year)[0]
            for label in (
                "Bevölkerungsveränderung insgesamt",
                "Geburtenbilanz",
                "Außenwanderungsbilanz",
                "Statistische Korrektur 2)",
            )
        )
        assert change == sum(parts)


def test_the_workbook_has_the_published_traps(workbook):
    assert figures(workbook["3"], "50 Jahre", 2030) == [0, ""]
    for sheet, label, first_year in (
        ("3", "99 Jahre und älter", 1970),
        ("3", "100 Jahre und älter", 2017),
        ("19", "100 Jahre und älter", 2001),
    ):
        assert figures(workbook[sheet], label, first_year - 1)[0] == "."
        assert figures(workbook[sheet], label, first_year)[0] >= 0
    all_births, first_births = figures(workbook["1"], "30 Jahre", 2020)
    assert all_births > first_births > 0
    assert figures(workbook["16"], "Insgesamt", 2020)[:2] == ["-", "-"]


def test_the_vienna_projection_has_the_published_flaws(sample_raw):
    rows = pd.read_csv(sample_raw / "vie_303.csv", sep=";", skiprows=1, encoding="latin-1")
    women = rows[rows["SEX"] == 2]
    years = women.loc[women["SUB_DISTRICT_CODE"] == 90101, "REF_DATE"] // 10_000
    assert years.tolist() == [2014, *range(2014, 2024)]
    assert set(rows["SUB_DISTRICT_CODE"]) - set(women["SUB_DISTRICT_CODE"]) == {90210}
