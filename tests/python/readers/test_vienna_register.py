import pytest

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.folder import read_raw_folder, survey_inventory
from gepoc_sources.readers.sources.vienna_register import SOURCE
from gepoc_sources.sample.writers.ods import write_ods
from gepoc_warehouse.check.coverage import REGISTRATION_DISTRICTS, border_level, coverage

FILE = "vie-zbz*-nat-*.csv"
HEADER = "NUTS;DISTRICT_CODE;SUB_DISTRICT_CODE;REF_YEAR;REF_DATE;SEX;AGR3;AUT;FOR\n"
TEXT = HEADER + "".join(
    f"AT13;91300;{code};2008;20080101;{sex};{group};{100 * sex + group};{group}\n"
    for code in (91304, 91399)
    for sex in (1, 2)
    for group in (1, 2, 3)
)
AUT, FOR = 7, 8


def change(folder, year, persons, column=AUT):
    """Add to the men aged 15 to 64 of some registration districts."""

    def changed(line):
        cells = line.split(";")
        if cells[3:7] == [str(year), f"{year}0101", "1", "2"]:
            cells[column] = str(int(cells[column]) + persons.get(int(cells[2]), 0))
        return ";".join(cells)

    folder.edit_lines(FILE, lambda lines: list(map(changed, lines)))


def by_origin(folder, name, title="Bevoelkerung"):
    """The same people, of whom more are of foreign origin than are foreign citizens."""
    _, header, *lines = folder.file(FILE).read_text().splitlines()
    rows = [line.split(";") for line in lines]
    moved = [";".join([*row[:AUT], "0", str(int(row[AUT]) + int(row[FOR]))]) for row in rows]
    (folder.path / name).write_text("\n".join([title, header, *moved]))


@pytest.mark.parametrize("title", ["", "Bevölkerung nach Staatsangehörigkeit;;;;;;;;\n"])
def test_people_are_austrians_and_foreigners_under_our_codes(read_one, title):
    rows = read_one(SOURCE, title + TEXT)["vienna_register"]
    assert set(rows["registration_district_code"]) == {9130104, 9130199}
    women = rows.query("registration_district_code == 9130104 and sex == 'f'")
    assert women[["year", "age_from", "age_to", "persons", "foreign_citizens"]].to_numpy().tolist() == [
        [2008, 0, 14, 202, 1],
        [2008, 15, 64, 204, 2],
        [2008, 65, 100, 206, 3],
    ]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (";1;3;103", ";1;4;103", "line 4: column AGR3: unknown age group 4"),
        (";1;3;103", ";1;2;103", "line 4: duplicate of the key on line 3"),
        (";1;3;103", ";0;3;103", "line 4: the sex is"),
        (";103;3", ";103;", "line 4: column FOR: the value is missing"),
        ("2008;20080101", "2009;20080101", "line 2: REF_YEAR is 2009, but REF_DATE is in 2008"),
        ("20080101", "20080701", "line 2: .* is not 1 January"),
        ("91304", "92404", "line 2: .* unknown registration district"),
        ("AT13;91300;91304;2008;20080101;2;3;203;3\n", "", "year 2008: lacks a sex or an age group of .* 91304"),
    ],
)
def test_a_fault_is_refused_with_its_place(read_one, old, new, cause):
    with pytest.raises(RawDataError, match=cause):
        read_one(SOURCE, TEXT.replace(old, new, 1))


@pytest.mark.parametrize(
    ("name", "title"),
    [("a-stk-ori-geo2.csv", "Wien"), ("l9ogdviezbzpopsexagr3stkorigeo22008f", "Wien"), ("a.csv", "nach Herkunft")],
)
def test_the_file_by_origin_changes_nothing_beside_the_register(folder, clean, name, title):
    by_origin(folder, name, title)
    assert folder.read().tables["vienna_register"].equals(clean.tables["vienna_register"])


def test_the_file_by_origin_alone_gives_people_but_no_citizens(folder, clean):
    by_origin(folder, "stk-ori-geo2.csv")
    folder.remove(FILE)
    tables, whole = folder.read().tables, clean.tables["vienna_register"]
    assert tables["vienna_register"]["persons"].equals(whole["persons"])
    assert tables["vienna_register"]["foreign_citizens"].null_count == len(whole)
    assert "by origin, not by citizenship" in str(tables["notices"]["notice"][0])


def test_the_file_by_origin_is_refused_if_nothing_marks_it(folder):
    by_origin(folder, "mine.csv")
    assert "keep only one of the two files" in folder.refusal()


def test_the_file_by_origin_must_count_the_same_people(folder):
    by_origin(folder, "stk-ori-geo2.csv")
    change(folder, 2010, {90101: 1})
    assert "stk-ori-geo2.csv, year 2010, registration district code 9010101, sex m, age from 15" in folder.refusal()


def test_vienna_must_equal_the_municipal_population(folder):
    change(folder, 2021, {90101: 1})
    assert "year 2021, state code 9, sex m, age from 15" in folder.refusal()
    assert "BevStand_2021" in folder.refusal()


def test_vienna_must_equal_its_workbook(folder):
    folder.edit_lines(FILE, lambda lines: [line.replace("2022;20220101", "2023;20230101") for line in lines])
    assert "year 2023, state code 9" in folder.refusal()
    assert "Wien_Zeitreihenindikatoren" in folder.refusal()


def test_a_few_people_in_another_district_give_a_notice_and_many_are_refused(folder):
    change(folder, 2021, {90101: 8, 90201: -8})
    [notice] = folder.read().tables["notices"]["notice"].to_pylist()
    assert "year 2021, district 901" in notice
    change(folder, 2021, {90101: 300, 90201: -300})
    assert "rows may be swapped or shifted" in folder.refusal()


@pytest.mark.parametrize(("title", "what"), [("Bevölkerung", "inhabitants"), ("Ausländische", "foreign citizens")])
def test_vienna_must_equal_a_table_of_totals(folder, title, what):
    rows = [[title], ["Gebietseinheit", "", "01.01.2010"], ["AT", "Österreich", 5], [90001, "Wien", 5]]
    write_ods(folder.path / "totals.ods", {"SYNTHETIC": rows})
    assert f"{what} here, but 5 in totals.ods" in folder.refusal()


def test_a_repeated_year_is_refused(folder):
    def repeated(lines):
        return lines + [line.replace("2022;20220101", "2026;20260101") for line in lines if "20220101" in line]

    folder.edit_lines(FILE, repeated)
    assert "year 2026: every registration district has its inhabitants of 2022" in folder.refusal()


@pytest.mark.parametrize(
    ("without", "cause"),
    [((), "9020110 is only here or only in vie_303.csv"), (("vienna_population",), "unknown registration district")],
)
def test_the_codes_must_be_those_of_the_projection_and_the_borders(folder, without, cause):
    folder.edit_lines(FILE, lambda lines: [line for line in lines if ";90210;" not in line])
    with pytest.raises(RawDataError, match=cause):
        read_raw_folder(folder.path, frozenset(without))


def test_the_register_alone_gives_the_registration_districts(folder):
    survey = survey_inventory(take_inventory(folder.path, frozenset({"vienna_population"})))
    assert survey.problems == []
    assert coverage(survey.collection)["population"].finest_level == REGISTRATION_DISTRICTS
    assert border_level(survey.collection) == REGISTRATION_DISTRICTS


def test_the_published_register(read_one, cases):
    rows = read_one(SOURCE, next((cases / "vienna").glob(FILE)).read_bytes())["vienna_register"].query("year == 2022")
    assert rows[["persons", "foreign_citizens"]].sum().tolist() == [1_931_593, 621_727]
    assert rows.loc[rows["registration_district_code"] == 9220105, "persons"].sum() == 15_276
