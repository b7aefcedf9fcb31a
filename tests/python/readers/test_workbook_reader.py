import pytest
from packing import as_xlsx

from python_udfs.readers import RawDataError
from python_udfs.readers.sources.indicator_workbook import SOURCE
from python_udfs.sample.writers.ods import write_ods


@pytest.fixture
def sheets(short_sample):
    return short_sample.sheets("Tirol")


@pytest.fixture
def read(read_one, tmp_path):
    def read_sheets(sheets):
        write_ods(tmp_path / "book.ods", sheets)
        return read_one(SOURCE, (tmp_path / "book.ods").read_bytes())

    return read_sheets


def row(sheet, label):
    return next(cells for cells in sheet if str(cells[0]).strip() == label)


def assert_same(found, expected):
    assert found.keys() == expected.keys()
    assert [name for name in found if not found[name].equals(expected[name])] == []


def test_xlsx_equals_ods(read, read_one, sheets):
    assert_same(read_one(SOURCE, as_xlsx(sheets)), read(sheets))


def test_a_later_edition_may_shift_rows_and_renumber_sheets(read, sheets):
    shifted = {f"T{name}": [[""], *rows[:4], ["Neu"], *rows[4:]] for name, rows in sheets.items()}
    assert_same(read(shifted), read(sheets))


def test_optional_sheets(read, sheets):
    tables = read({name: sheets[name] for name in ("1", "3", "15", "19")})
    assert "workbook_indicators" not in tables
    assert set(tables["workbook_migration"]["flow"]) == {"immigration", "emigration"}


@pytest.mark.parametrize(
    ("sheet", "label", "value", "message"),
    [
        ("1", "Knaben", -1, r"sheet 1, cell C\d+: the count -1 is negative \(year 2023\)"),
        ("1", "Knaben", 1, "sheet 1, .*but the sexes sum to"),
        ("1", "30 Jahre", 9999, "the mothers' ages sum to"),
        ("3", "40 Jahre", 1.5, "sheet 3, .*not a whole number"),
        ("3", "40 Jahre", ".", "sheet 3, .*the value is missing"),
        ("19", "Männer", "8.901", "sheet 19, .*ambiguous"),
        ("19", "Männer und Frauen", ".", "gap in its years: 2023"),
        ("3", "99 Jahre und älter", 9999, "the total is 9,999, but its ages sum to"),
        ("15", "15-29 Jahre", 99999, "sheet 15, .*the age groups sum to"),
    ],
)
def test_bad_cells(read, sheets, sheet, label, value, message):
    row(sheets[sheet], label)[2] = value
    with pytest.raises(RawDataError, match=message):
        read(sheets)


def test_missing_rows_and_sheets_are_all_listed(read, sheets):
    del sheets["19"]
    sheets["1"].remove(row(sheets["1"], "Mädchen"))
    sheets["3"].remove(row(sheets["3"], "40 Jahre"))
    with pytest.raises(RawDataError, match=r"sheet 19: no sheet.*\n.*no row 'Mädchen'.*\n.*no row for age 40"):
        read(sheets)
