"""The table of five-year ages, written from the sample's single ages."""

import pytest

from gepoc_sources.readers import RawDataError, read_raw_folder
from gepoc_sources.readers.sources.area_ages import SOURCE

LABELS = ["bis 4 Jahre", *(f"{age} bis {age + 4} Jahre" for age in range(5, 85, 5)), "85 Jahre und älter"]
TITLES = {"m": "Männliche Bevölkerung", "f": "Weibliche Bevölkerung", "both": "Bevölkerung"}


def sheet(sex, year, by_code, labels=LABELS):
    rows = {"AT": [sum(column) for column in zip(*by_code.values(), strict=True)], **by_code}
    lines = [
        f"{TITLES[sex]} am 01.01.{year} nach Alter",
        ";".join(["Gebietseinheit (Gebietsstand 01.01.2026)", "", "Zu-sammen", *labels, "bis 19 Jahre"]),
        *(";".join(map(str, [code, "Ort", sum(cells), *cells, sum(cells[:4])])) for code, cells in rows.items()),
    ]
    return "\n".join(lines)


MEN = sheet("m", 2025, {10101: list(range(18)), 90001: [7] * 18})


@pytest.fixture(scope="module")
def counted(clean):
    rows = clean.tables["municipal_population"].to_pandas().query("year == 2024")
    rows["age_from"] = (rows["age"] // 5 * 5).clip(upper=85)
    return rows.pivot_table("persons", ["sex", "municipality_code"], "age_from", "sum", fill_value=0, observed=True)


def put_sheets(folder, year=2024, **cells_by_sex):
    for sex, cells in cells_by_sex.items():
        (folder.path / f"ages_{sex}.csv").write_text(sheet(sex, year, cells.T.to_dict("list")), "utf-8")


def test_the_title_gives_year_and_sex_and_broad_groups_are_not_read(read_one):
    rows = read_one(SOURCE, MEN)["area_ages"].query("municipality_code == 10101")
    assert set(zip(rows["year"], rows["sex"], strict=True)) == {(2025, "m")}
    assert rows["persons"].tolist() == list(range(18))
    assert rows[["age_from", "age_to"]].to_numpy().tolist()[-2:] == [[80, 84], [85, 100]]


def test_classes_above_85_are_pooled(read_one):
    finer = sheet("f", 2025, {10101: [2] * 19}, [*LABELS[:-1], "85 bis 89 Jahre", "90 Jahre und älter"])
    assert read_one(SOURCE, finer)["area_ages"]["persons"].tolist() == [2] * 17 + [4]


@pytest.mark.parametrize(
    ("damaged", "cause"),
    [
        (MEN.rpartition("\n")[0], "sum to 0 in column D, but Austria has 7"),
        (MEN.replace("Ort;153;0;", "Ort;153;x;"), "line 4, column D"),
        (MEN.replace("Ort;153;", "Ort;154;"), "municipality 10101, column C: the total is 154"),
        (MEN.replace("10 bis 14", "15 bis 19"), "column F: expected the ages 10 to 14"),
        (MEN.replace("85 Jahre und älter", ""), "column U: expected the ages from 85 on"),
        (MEN.replace(" am 01.01.2025", ""), "title: expected one 1 January"),
    ],
    ids=["cut", "text", "total", "class twice", "no open class", "no year"],
)
def test_damage_is_refused(read_one, damaged, cause):
    with pytest.raises(RawDataError, match=cause):
        read_one(SOURCE, damaged)


def test_a_sheet_for_each_sex_is_read_and_can_be_left_out(folder, counted):
    men, women = counted.loc["m"], counted.loc["f"]
    put_sheets(folder, m=men, f=women, both=men + women)
    assert folder.read().tables["area_ages"].to_pandas()["persons"].sum() == counted.sum().sum()
    assert not read_raw_folder(folder.path, frozenset({"area_ages"})).tables["area_ages"]


@pytest.mark.parametrize(
    ("sheets", "cause"),
    [
        (lambda m, f: {"m": m}, "ages_m.csv, year 2024: there is no sheet of women"),
        (lambda m, f: {"both": m + f}, "ages_both.csv, year 2024: counts both sexes together"),
        (lambda m, f: {"m": f, "f": m}, "a sheet has the wrong sex"),
        (lambda m, f: {"m": m, "f": f, "both": m + m}, "ages_both.csv, municipality 10101, ages from"),
        (lambda m, f: {"m": m.iloc[:, [1, 0, *range(2, 18)]], "f": f}, "year 2024, state code 1, sex m, age from 0"),
        (lambda m, f: {"m": m, "f": f, "year": 2025}, "year 2025, state code 1"),
    ],
    ids=["one sex", "no sex", "swapped sexes", "wrong sum", "swapped ages", "wrong year"],
)
def test_what_contradicts_is_refused(folder, counted, sheets, cause):
    put_sheets(folder, **sheets(counted.loc["m"], counted.loc["f"]))
    assert cause in folder.refusal()
