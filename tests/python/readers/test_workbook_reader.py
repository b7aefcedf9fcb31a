import re
import unicodedata

import pytest
from packing import as_xlsx, unzipped, zipped

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.sources.indicator_workbook import SOURCE
from gepoc_sources.sample.writers.ods import write_ods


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


@pytest.mark.parametrize("mark", ["*", " *)", "1)", " 2)", "¹", " (p)", "p", " vorläufig"])
def test_a_year_with_a_footnote_mark_is_read(folder, clean, mark):
    def add_mark(sheets):
        for rows in sheets.values():
            for row in (row for row in rows if 2023 in row and 2024 in row):
                row[row.index(2024)] = f"2024{mark}"

    folder.edit_workbook("Tirol", add_mark)
    tables = folder.read().tables
    assert all(tables[name].equals(clean.tables[name]) for name in tables if name.startswith("workbook"))


def test_a_header_that_is_not_one_year_is_refused(folder):
    def spoil(sheets):
        next(row for row in sheets["2"] if 2023 in row)[3] = "2024/25"

    folder.edit_workbook("Tirol", spoil)
    assert "should be one year, but is '2024/25'" in folder.refusal()


def test_decomposed_umlauts_are_read(folder, clean):
    def decompose(sheets):
        for row in (row for rows in sheets.values() for row in rows):
            row[:] = [unicodedata.normalize("NFD", cell) if isinstance(cell, str) else cell for cell in row]

    folder.edit_workbook("Kaernten", decompose)
    assert folder.read().tables["workbook_births"].equals(clean.tables["workbook_births"])


@pytest.mark.parametrize(
    "error",
    [
        '<c r="{}" t="e"><f>1/0</f><v>#DIV/0!</v></c>',
        '<table:table-cell office:value-type="string" office:string-value="" calcext:value-type="error"/>',
        '<table:table-cell office:value-type="float" office:value="0" calcext:value-type="error"/>',
    ],
)
def test_an_error_cell_is_refused_by_its_place(folder, error):
    def mark(sheets):
        next(row for row in sheets["2"] if str(row[0]).startswith("Gesamtfert"))[3] = 12345

    folder.edit_workbook("Tirol", mark)
    path = folder.file("Tirol_Z*")
    parts = unzipped(as_xlsx(folder.sheets("Tirol")) if error.startswith("<c") else path.read_bytes())
    marked = r'<c r="(\w+)"><v>12345.0</v></c>|<table:table-cell [^>]*value="12345"/>'
    path.write_bytes(
        zipped({name: re.sub(marked, lambda at: error.format(at[1]), xml.decode()) for name, xml in parts.items()})
    )
    assert re.search(r"sheet 2, cell D\d+: '#\w+.*' is not a number \(year 2024\)", folder.refusal())
