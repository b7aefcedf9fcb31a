"""Every source, saved in every way that people save files, gives the tables of the clean file."""

import csv
import gzip
import io
import re
import unicodedata
from functools import cache

import pytest
from packing import as_xlsx, unzipped, zipped
from python_calamine import CalamineWorkbook

from gepoc_sources.readers import folder as folder_reader
from gepoc_sources.readers.counts import parse_count
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.folder import survey_inventory
from gepoc_sources.readers.problems import RawDataError
from gepoc_sources.readers.sources.migration_tables import EXTERNAL_SOURCE
from gepoc_sources.readers.tables import DATA_TABLES
from gepoc_sources.readers.text import to_utf8
from gepoc_sources.sample.writers.ods import write_ods


def lines_with(pattern, header_lines=1):
    return lambda lines: lines[:header_lines] + [line for line in lines[header_lines:] if re.search(pattern, line)]


def one_district(lines):
    return [line for line in lines if set(re.findall(r"<(\d+)>", line)) <= {"101"}]


def two_years_of_one_district_and_both_sexes(lines):
    del lines[lines.index('" 2004"') : lines.index("Symbol;Beschreibung")]
    return [line for line in one_district(lines) if not line.startswith('"Geschlecht"')]


# A few rows of each source: its file in the sample, and which lines to keep.
TEXTS = {
    "municipal_population": ("*BevStand_2025.csv", lines_with("GRGEMAKT-10101")),
    "vienna_population": ("vie_303.csv", lines_with(";90102;", header_lines=2)),
    "vienna_register": ("vie-zbz*.csv", lines_with(";90102;", header_lines=2)),
    "country_migration": ("*AUSSENWAND_100.csv", lines_with("A10-2024")),
    "municipal_migration": ("*AUSSENWAND_202.csv", lines_with("A10-2024.*GRGEMAKT-10101")),
    "municipal_flows": ("*BINNENWAND_1.zip", lines_with("2024.*-10101;.*-10[12]", header_lines=0)),
    "statcube by row": ("Bezirke.csv", one_district),
    "statcube cross table": ("export 1.csv", two_years_of_one_district_and_both_sexes),
    "population_forecast": ("*BEVJA_5.csv", lines_with("A10-2030")),
    "movement_forecast": ("*BEV_BEW_2.csv", lines_with("A10-2030")),
    "indicator_forecast": ("*DEM_IND_2.csv", lines_with("A10-2030")),
    "code_list": ("*2025_C-GRGEMAKT-0.csv", list),
}
TYPED = {
    "external_migration_tables": "year;state_code;immigration;emigration",
    "internal_migration_tables": "year;state_code;internal_arrivals;internal_departures",
}
JSON = {"municipal_borders": "gemeinden_95_geo.json", "vienna_borders": "ZAEHLBEZIRKOGD.json"}
HEADER_LINE = r".*(?:C-A10-0;|NUTS1|NUTS;|state_code|en_name)"
BOOKS = ["Tirol_Z*.ods", "Tabellensammlung_Aussen*.ods", "Tabellensammlung_Binnen*.ods"]


def in_key_order(name, frame):
    return DATA_TABLES[name].to_arrow(frame).sort_by([(column, "ascending") for column in DATA_TABLES[name].key])


def rewritten(change=list, **dialect):
    def form(text):
        saved = io.StringIO()
        rows = change(list(csv.reader(text.splitlines(), delimiter=";")))
        csv.writer(saved, **{"delimiter": ";", "lineterminator": "\n"} | dialect).writerows(rows)
        return saved.getvalue()

    return form


def with_decimal_commas(rows):
    return [[*row[:-1], re.sub(r"^(\d{1,3})$", r"\1,0", row[-1])] if row else row for row in rows]


def with_counts_as_decimals(rows):
    return [[re.sub(r"^(\d{2,3})$", r"\1,00", cell) for cell in row] for row in with_decimal_commas(rows)]


def with_points(rows):
    """As pandas saves columns with a gap. STATcube's years are labels, and stay as they are."""
    pattern = r"^(\d{1,3})$" if rows[0] == ["STATcube"] else r"^(\d+)$"
    return [[re.sub(pattern, r"\1.0", cell) for cell in row] for row in rows]


def squared(rows):
    return [row + [""] * (max(map(len, rows)) + 2 - len(row)) for row in rows]


def as_excel_saves_it(text):
    return rewritten(squared, lineterminator="\r\n")(text).encode("cp1252")


def as_cells(text):
    return [
        [int(cell) if cell.isdecimal() else cell for cell in row]
        for row in csv.reader(text.splitlines(), delimiter=";")
    ]


FILE_FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "one stray byte": lambda text: text.encode().replace("ü".encode(), b"\xfc", 1),
    "decomposed umlauts": lambda text: unicodedata.normalize("NFD", text),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "gzip": lambda text: {"data.csv.gz": gzip.compress(text.encode())},
    "zip": lambda text: {"data.zip": zipped({"Ordner/data.csv": text, "__MACOSX/._data.csv": "x"})},
    "duplicate": lambda text: {"data.csv": text, "data (1).csv": text},
    "duplicate saved again": lambda text: {"data.csv": text, "data (1).csv": text.encode("utf-16")},
    "odd path": lambda text: {'Größe\'s "neu" [1]/Bevölkerung {2} 100%.TXT': text},
}
TABLE_FORMS = {
    "comma": rewritten(delimiter=","),
    "tab": rewritten(delimiter="\t"),
    "all quoted": rewritten(quoting=csv.QUOTE_ALL),
    "padded": rewritten(lambda rows: [[f" {cell} " for cell in row] for row in rows]),
    "decimal commas": rewritten(with_counts_as_decimals),
    "decimal commas in a comma file": rewritten(with_counts_as_decimals, delimiter=","),
    "every number as a decimal": rewritten(with_points),
    "lower case": str.lower,
    "upper case": str.upper,
    "reordered columns": rewritten(lambda rows: [row[::-1] for row in rows]),
    "title": lambda text: f"Meine Daten, Stand Jänner\n\n{text}",
    "delimiter hint": lambda text: f"sep=;\n{text}",
    "empty rows": lambda text: "\n" + text.replace("\n", "\n\n", 12) + ";;;\n\n",
    "trailing delimiters on the rows": lambda text: re.sub(rf"(?m)^(?!{HEADER_LINE})(.+)$", r"\1;", text),
    "trailing delimiter on the header": lambda text: re.sub(rf"(?m)^({HEADER_LINE}.*)$", r"\1;", text),
    "Excel": as_excel_saves_it,
    "saved as .xlsx": lambda text: {"data.xlsx": as_xlsx({"data": as_cells(text), "empty": []})},
    "single digits with an exponent": rewritten(
        lambda rows: [[re.sub(r"^\d$", r"\g<0>E+00", c) for c in r] for r in rows]
    ),
}
# Their columns have no names to go by; other tests cover their orders.
BY_POSITION = ("municipal_flows", "statcube by row", "statcube cross table")


@pytest.fixture(scope="module")
def clean_text(sample_raw):
    @cache
    def text_of(source):
        if source in TYPED:
            return "".join([f"{TYPED[source]}\n", *(f"1996;{state};12{state};12{state}\n" for state in range(1, 10))])
        pattern, keep = TEXTS.get(source) or (JSON[source], list)
        [path] = sample_raw.rglob(pattern)
        [content] = unzipped(path.read_bytes()).values() if path.suffix == ".zip" else [path.read_bytes()]
        return "".join(f"{line}\n" for line in keep(to_utf8(content).decode().splitlines()))

    return text_of


@pytest.fixture(scope="module")
def landed(tmp_path_factory, sample_raw):
    """The tables of a folder with these files, without the checks that need the other sources."""
    [indicator_labels] = sample_raw.rglob("*C-DEMIND-0.csv")

    def read(files):
        folder = tmp_path_factory.mktemp("untidy")
        files = files if isinstance(files, dict) else {"data.csv": files}
        for name, content in (files | {"labels.csv": indicator_labels.read_bytes()}).items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(folder_reader, "CHECKS", ())
            survey = survey_inventory(take_inventory(folder))
        assert (survey.problems, survey.unrecognised) == ([], {})
        collection = survey.collection
        tables = {name: in_key_order(name, collection.table(name)) for name in list(collection._parts)}
        names = {code: name.casefold() for code, name in collection.code_lists.municipality_names.items()}
        assert tables or names
        return tables, names

    return read


@pytest.fixture(scope="module")
def expected(landed, clean_text):
    return cache(lambda source: landed(clean_text(source)))


@pytest.mark.parametrize(
    ("source", "form"),
    [
        *((source, form) for source in (*TEXTS, *TYPED, *JSON) for form in FILE_FORMS),
        *(
            (source, form)
            for source in (*TEXTS, *TYPED)
            for form in TABLE_FORMS
            if not (form == "reordered columns" and source in BY_POSITION)
        ),
    ],
)
def test_text(landed, clean_text, expected, source, form):
    assert landed((FILE_FORMS | TABLE_FORMS)[form](clean_text(source))) == expected(source)


def test_exponents_are_read_only_if_exact():
    assert [parse_count(text) for text in ("1e+05", "1,23E+02", "1.990000e+02")] == [100_000, 123, 199]
    with pytest.raises(ValueError, match="lost digits"):
        parse_count("1.23E+05")


def test_a_value_beyond_the_header_is_refused(read_one):
    rows = "year,state_code,immigration,emigration\n1996,1,5,7,\n1996,2,5,1,234\n"
    with pytest.raises(RawDataError, match="line 3: field 5 has a value"):
        read_one(EXTERNAL_SOURCE, rows)


@pytest.mark.parametrize("pattern", BOOKS)
def test_workbooks(landed, sample_raw, pattern):
    [path] = sample_raw.rglob(pattern)
    book = CalamineWorkbook.from_path(path)
    names = [name for name in book.sheet_names if "/" not in name]
    xlsx = as_xlsx({name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in names})
    clean = landed({path.name: path.read_bytes()})
    assert landed({f"{path.stem}.xlsx": xlsx}) == clean
    assert (
        landed(
            {"a.zip": zipped({f"{path.stem}.xlsx": xlsx}), f"{path.stem} (1).ods.gz": gzip.compress(path.read_bytes())}
        )
        == clean
    )


def test_a_source_on_one_of_several_sheets_is_read_and_the_others_are_listed(folder, clean):
    path = folder.file("vie_303.csv")
    write_ods(folder.path / "mine.ods", {"notes": [["to do"]], "data": as_cells(path.read_text("latin-1"))})
    path.unlink()
    raw = folder.read()
    assert raw.tables["vienna_population"].equals(clean.tables["vienna_population"])
    assert raw.unrecognised == ["mine.ods/notes"]


def test_foreign_files_are_ignored(folder, clean):
    foreign = {
        "README": b"Zeitreihenindikatoren and C-A10-0\n",
        "README Zeitreihenindikatoren.txt": b"Downloaded in May.\n",
        "Zeitreihenindikatoren Erl\u00e4uterungen.pdf": b"%PDF-1.7\n\xe2\xe3\xcf\xd3\0\0",
        "Zeitreihenindikatoren.docx": zipped({"[Content_Types].xml": "<Types/>", "word/document.xml": "<w/>"}),
        "vie_303.png": b"\x89PNG\r\n",
        "notes.odt": zipped({"content.xml": "<office:text/>"}),
        "budget.xlsx": as_xlsx({"1": [["Jahr", 2020]]}),
        "OGD_gest_kalwo_GEST_KALWOCHE_100.csv": b"C-KALWOCHE-0;C-B00-0;C-C11-0;F-ANZ-1\nKALW-200001;B00-1;C11-1;8\n",
        "empty.csv": b"",
    }
    for name, content in foreign.items():
        (folder.path / name).write_bytes(content)
    raw = folder.read()
    assert all(raw.tables[name].equals(clean.tables[name]) for name in DATA_TABLES)
    assert {name.partition("/")[0] for name in raw.unrecognised} == set(foreign)
