import bz2
import gzip
import io
import lzma
import re
import zipfile

import pytest

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.code_lists import CodeLists
from gepoc_sources.readers.counts import parse_count
from gepoc_sources.readers.sources import code_list, municipal_population, vienna_population
from gepoc_sources.readers.sources.external_migration import COUNTRY_SOURCE, MUNICIPAL_SOURCE
from gepoc_sources.readers.tables import DATA_TABLES
from gepoc_sources.readers.text import to_utf8

POPULATION = """\
C-A10-0;C-C11-0;C-GRGEMAKT-0;C-GALTEJ112-0;F-ISIS-1
A10-2020;C11-1;GRGEMAKT-10101;GALTEJ112-1;77
A10-2020;C11-2;GRGEMAKT-92301;GALTEJ112-21;1200
A10-2020;C11-2;GRGEMAKT-92301;GALT5J100-21;15
"""
POPULATION_ROWS = [(2020, 10101, "m", 0, 77), (2020, 92301, "f", 20, 1200), (2020, 92301, "f", 100, 15)]
TITLED = f"Bevölkerung, Jänner\n;;;;\n\n{POPULATION}"


def rows(tables):
    [(name, frame)] = tables.items()
    return list(frame[DATA_TABLES[name].columns].itertuples(index=False, name=None))


def zipped(content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("folder/data.csv", content)
        archive.writestr("__MACOSX/folder/._data.csv", "litter")
    return buffer.getvalue()


UNTIDY = {
    "clean": POPULATION,
    **{name: TITLED.encode(name) for name in ("utf-8", "utf-16", "utf-16-le", "utf-16-be", "cp1252")},
    "bom": POPULATION.encode("utf-8-sig"),
    "crlf": TITLED.replace("\n", "\r\n"),
    "cr": TITLED.replace("\n", "\r"),
    "tab": TITLED.replace(";", "\t"),
    "padded": POPULATION.replace(";", " ; "),
    "quoted decimal commas": re.sub(r";(\d+)\n", r';"\1,0"\n', POPULATION).replace(";", ","),
    "all quoted": re.sub(r"[^;\n]+", r'"\g<0>"', POPULATION),
    "lower case": POPULATION.lower(),
    "reordered": "\n".join(";".join(line.split(";")[::-1]) for line in POPULATION.splitlines()),
    "empty rows": POPULATION.replace("\n", "\n\n;;;;\n  \n"),
    "trailing delimiter": POPULATION.replace("\n", ";\n"),
    "gzip": gzip.compress(POPULATION.encode()),
    "bzip2": bz2.compress(POPULATION.encode()),
    "xz": lzma.compress(POPULATION.encode()),
    "zip": zipped(POPULATION),
}


@pytest.mark.parametrize("form", UNTIDY)
def test_untidy_files_give_the_same_rows(read_one, form):
    assert rows(read_one(municipal_population.SOURCE, UNTIDY[form])) == POPULATION_ROWS


@pytest.mark.parametrize("name", ["Öl€", "ÄÖÜäöüß", "Šentjanž", "„Neu“", "1252"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be", "utf-32", "utf-32-be"])
def test_a_short_file_or_a_late_umlaut_is_not_garbled(name, encoding):
    for text in (f"code;name\n1;{name}", "code;name\n" + "1;a\n" * 20_000 + name):
        assert to_utf8(text.encode(encoding)).decode() == text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-be", "utf-32"])
def test_a_head_that_ends_within_a_letter_reads_like_its_file(encoding):
    text = "scenario;note\n" + "größer;es sinkt 📉\n" * 40
    content = text.encode(encoding)
    for size in range(100, len(content)):
        assert text.startswith(to_utf8(content[:size]).decode()[:-3])


def test_a_stray_byte_does_not_garble_the_utf8_around_it():
    assert to_utf8("Wörgl;".encode() + "Süd €".encode("cp1252")).decode() == "Wörgl;Süd €"


@pytest.mark.parametrize(
    ("text", "count"),
    [("12,0", 12), ("12.00", 12), ("1 234", 1234), ("1.234,0", 1234), ("8.901.064", 8_901_064), ("0,000", 0)],
)
def test_unambiguous_spellings_of_a_count(text, count):
    assert parse_count(text) == count


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (";1200", ";8.901", "line 6: .*'8.901' is ambiguous"),
        (";1200", ";1,000", "line 6: .*ambiguous"),
        (";1200", ";-3", "line 6: .*-3 is negative"),
        (";1200", ";2,5", "line 6: .*not a whole number"),
        (";1200", ";many", "line 6: .*'many' is not a number"),
        (";1200", ";", "line 6: .*missing"),
        (";1200", ";99999999999", "line 6: .*too large"),
        ("10101", "19901", "line 5: .*unknown municipality 19901"),
        ("10101", "90001", "line 5: Vienna is undivided .* 77 persons"),
        ("10101", "0", 'line 5: the municipality is "not classifiable"'),
        ("C11-1", "C11-0", 'line 5: the sex is "not classifiable"'),
        ("GALTEJ112-1;", "GALTEJ112-0;", 'line 5: the age is "not classifiable"'),
        ("GALT5J100-21", "GALT5J100-20", "line 7: .*unknown age code GALT5J100-20"),
        ("GALT5J100-21", "GALTEJ112-21", "line 7: duplicate of the key on line 6"),
        (";GALT5J100-21;15\n", "", "line 7: 3 fields .* truncated"),
        (
            "77\n",
            "77\n\n \nSource\nA10-2020;C11-3;GRGEMAKT-10101;GALTEJ112-1;1\n",
            "line 8: .*\n.*line 9: .*C11-3",
        ),
    ],
)
def test_bad_cells_are_refused_with_line_and_cause(read_one, old, new, message):
    with pytest.raises(RawDataError, match=message):
        read_one(municipal_population.SOURCE, TITLED.replace(old, new))


def test_unplaced_zeros_are_ignored(read_one):
    extra = "".join(f"A10-2020;C11-1;GRGEMAKT-{code};GALTEJ112-1;0\n" for code in (0, 90001))
    assert rows(read_one(municipal_population.SOURCE, POPULATION + extra)) == POPULATION_ROWS


def country_file(*cells):
    header = "C-A10-0;C-GALTEJ112-0;C-STAATENP-0;C-C11-0;F-ZUZUEGE;F-WEGZUEGE\n"
    return header + "".join(f"A10-2020;GALTEJ112-31;STAAT-{c};C11-1;{i};{e}\n" for c, i, e in cells)


@pytest.mark.parametrize(
    ("cells", "code_rows", "expected"),
    [
        ([(1, 5, ""), (2, ":", 3), (0, 1, 1)], "", (6, 4)),
        ([(1, 5, 1), (2, 2, 3), (9, 7, 4)], "", (7, 4)),
        ([(1, 5, 1), (2, 2, 3), (3, 6, 5)], "", (13, 9)),
        ([(1, 5, 1), (9, 5, 1)], "STAAT-9;Insgesamt;;Total", (5, 1)),
        ([(1, 5, 1), (2, 2, 2), (8, 5, 1)], "STAAT-1;Italien;STAAT-8;Italy", (7, 3)),
    ],
    ids=[
        "blanks",
        "total by its numbers",
        "half of all but no total",
        "total by label",
        "subtotal by parent",
    ],
)
def test_citizenships_are_summed_once(read_one, cells, code_rows, expected):
    code_lists = CodeLists()
    if code_rows:
        read_one(code_list.SOURCE, f"code;name;;en_name\n{code_rows}\n", code_lists)
    assert rows(read_one(COUNTRY_SOURCE, country_file(*cells), code_lists)) == [(2020, "m", 30, *expected)]


def test_a_labelled_total_must_equal_its_parts(read_one):
    with pytest.raises(RawDataError, match="do not sum to their total, STAAT-9"):
        read_one(COUNTRY_SOURCE, country_file((1, 5, 1), (9, 6, 1)), CodeLists({"STAAT-9": "Insgesamt"}))


def test_a_year_of_blanks_is_not_zero(read_one):
    with pytest.raises(RawDataError, match="F-WEGZUEGE has no values for 2020"):
        read_one(COUNTRY_SOURCE, country_file((1, 5, ":"), (2, 6, "")))


@pytest.mark.parametrize(("codes", "classes"), [((1, 20), [(0, 4), (95, 100)]), ((20, 21), [(95, 99), (100, 100)])])
def test_the_top_migration_class_is_open(read_one, codes, classes):
    content = "C-A10-0;C-GALT5J100-0;C-STAATEN_EU-0;C-GRGEMAKT-0;F-ZUZUEGE;F-WEGZUEGE\n" + "".join(
        f"A10-2020;GALT5J100-{code};STAAT-1;GRGEMAKT-10101;2;1\n" for code in codes
    )
    assert rows(read_one(MUNICIPAL_SOURCE, content)) == [(2020, 10101, *ages, 2, 1) for ages in classes]


def vienna_file(women_years, code=90101):
    series = [(1, (2014, 2015, 2016)), (2, women_years)]
    return "Title\nSUB_DISTRICT_CODE;SEX;AGE_00_74;AGE_75+;REF_DATE\n" + "".join(
        f"{code};{sex};{count};0;{year}0101\n" for sex, years in series for count, year in enumerate(years, 1)
    )


@pytest.mark.parametrize("women_years", [(2014, 2014, 2015), (2014, 2015, 2016)])
def test_the_vienna_correction_applies_only_to_the_duplicate(read_one, women_years):
    found = rows(read_one(vienna_population.SOURCE, vienna_file(women_years)))
    assert [row for row in found if row[2:4] == ("f", 0)] == [
        (2013 + count, 9010101, "f", 0, 74, count) for count in (1, 2, 3)
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (vienna_file((2014, 2014, 2015), code=90102), "line 7: duplicate of the key on line 6"),
        (vienna_file((2014, 2015)), "90101 has no row for sex f in 2016"),
        (vienna_file(()), "90101 has no row for sex f in 2014, 2015, 2016"),
        (vienna_file((), code=92401), "unknown registration district '92401'"),
        (vienna_file(()).replace("AGE_75+", "AGE_80+"), "do not hold each age once"),
    ],
    ids=["undeclared duplicate", "cut", "no women", "unknown code", "age gap"],
)
def test_bad_vienna_files(read_one, content, message):
    with pytest.raises(RawDataError, match=message):
        read_one(vienna_population.SOURCE, content)


def test_a_file_of_only_unplaced_zeros_is_refused(read_one):
    content = POPULATION.splitlines()[0] + "\nA10-2020;C11-1;GRGEMAKT-0;GALTEJ112-1;0\n"
    with pytest.raises(RawDataError, match="no row has a usable region"):
        read_one(municipal_population.SOURCE, content)


def test_municipality_names_lose_their_code_and_odd_spaces(read_one):
    content = "code;name;;en_name\nGRGEMAKT-0;Unbekannt;;\nGRGEMAKT-30201;St.\xa0Pölten <30201>;;;;\n"
    code_lists = CodeLists()
    read_one(code_list.SOURCE, content.encode("cp1252"), code_lists)
    assert code_lists.municipality_names == {30201: "St. Pölten"}


@pytest.mark.parametrize("quote", ["", '"'])
def test_a_file_of_several_blocks_keeps_its_values_and_line_numbers(read_one, quote):
    cells = [(year, age, year + age) for year in range(1900, 2200) for age in range(100)]
    note = f"{quote}{'x' * 40}{quote and chr(10)}{'x' * 40}{quote}"
    lines = [f"A10-{year};C11-1;GRGEMAKT-10101;GALTEJ112-{age + 1};{persons};{note}" for year, age, persons in cells]
    content = "\n".join([f"{POPULATION.splitlines()[0]};note", *lines, ""])
    assert rows(read_one(municipal_population.SOURCE, content)) == [(y, 10101, "m", age, n) for y, age, n in cells]
    if not quote:
        with pytest.raises(RawDataError, match="line 30002: 2 fields"):
            read_one(municipal_population.SOURCE, content + "A10-2020;C11")


def test_half_a_digit_of_utf16_is_no_digit():
    assert to_utf8("year;persons\n2020;125".encode("utf-16")[:-1]).decode() == "year;persons\n2020;12\ufffd"


@pytest.mark.parametrize("zeros", [1, 100])
def test_zeros_in_a_damaged_row_do_not_change_the_encoding(zeros):
    content = POPULATION.encode() + b"\0" * zeros
    assert to_utf8(content) == content
