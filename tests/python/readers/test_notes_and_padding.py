"""Columns of notes, with their commas and quotes, and files that are mostly empty."""

import gzip

import pandas as pd
import pytest

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.records import records
from gepoc_sources.readers.sources import area_tables, assumptions, code_list, migration_tables, statcube

TITLES = 'STATcube\n"Wanderungen innerhalb Österreichs"\n"Jahr und Herkunftsort nach Zielort"\n'
TITLES += '"Zählt: Wanderungen innerhalb Österreichs"\n'
# The source, what stands above the rows, nine rows that end where a note can follow, and what stands below.
TABLES = {
    "assumptions": (
        assumptions.SOURCE,
        "scenario,indicator,region_id,year,value,note\n",
        [f"s,net_migration,AT,203{n},1500," for n in range(1, 10)],
        "",
    ),
    "migration": (
        migration_tables.EXTERNAL_SOURCE,
        "year,state_code,immigration,emigration,why\n",
        [f"1996,{n},2500,1500," for n in range(1, 10)],
        "",
    ),
    "statcube": (
        statcube.SOURCE,
        f"{TITLES}Jahr,Herkunftsort,Zielort,Anzahl,Anmerkungen\n",
        [f"2025,Eisenstadt <101>,Bezirk <10{n}>,1500," for n in range(1, 10)],
        "(c) Copyright Statistics Austria\n",
    ),
    "area": (
        area_tables.TOTALS_SOURCE,
        "Gebietseinheit,,1.1.2002,1.1.2003,Notiz\nAT,Österreich,22500,13500,\n",
        [f"10{n}01,Ort,2500,1500," for n in range(1, 10)],
        "",
    ),
    "code list": (code_list.SOURCE, "code,name,en_name,de_desc\n", [f"B00-{n},Land,State," for n in range(1, 10)], ""),
}


def text_of(table, notes=(), change=str):
    _, above, rows, below = TABLES[table]
    noted = [row + dict(notes).get(number, "") for number, row in enumerate(rows)]
    noted[1] = change(noted[1])
    return above + "".join(f"{row}\n" for row in noted) + below


def second_row(table):
    return f"line {len(TABLES[table][1].splitlines()) + 2}"


@pytest.fixture
def figures(reading_of):
    def of(table, content):
        reading = reading_of(TABLES[table][0], content)
        frames = [*reading.tables.values(), *([] if reading.piece is None else [reading.piece])]
        return [frame.drop(columns="place", errors="ignore").to_numpy().tolist() for frame in frames]

    return of


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize(
    "notes",
    [{1: '"as in the report'}, {1: '"as in', 4: '"the report'}, {1: '"', 2: '"'}, {1: '"see', 8: 'page 5"'}],
    ids=["open", "opened twice", "ditto marks", "closed by chance"],
)
def test_a_stray_quote_is_refused_at_its_line(figures, table, notes):
    with pytest.raises(RawDataError, match=f"{second_row(table)}: a quotation mark"):
        figures(table, text_of(table, notes))


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize(
    "note", ['"two\nlines, of 2019, 2020"', '"a ""quoted""\n\nword"', 'a 5" disk', '"UN" report', "2024", "2 sources"]
)
def test_a_note_changes_nothing(figures, table, note):
    assert figures(table, text_of(table, {1: note})) == figures(table, text_of(table))


def test_lines_are_counted_through_notes_and_empty_rows(figures):
    content = text_of("migration", {0: '"two\nlines"\n\n,,,,'}, lambda row: row.replace("1500", "x"))
    with pytest.raises(RawDataError, match="line 6: column EMIGRATION"):
        figures("migration", content)


@pytest.mark.parametrize(
    ("table", "before", "after"),
    [
        *((table, "1500,", "1,500") for table in ("assumptions", "migration", "statcube")),
        ("migration", "2500,1500,", "2,500,1500"),
        ("assumptions", "net_migration,AT,2032,1500,", "total_fertility_rate,AT,2032,1,4"),
        ("assumptions", "net_migration,AT,2032,1500,", "life_expectancy_men,AT,2032,83,9,"),
        ("assumptions", "1500,", "-35,000"),
    ],
)
def test_an_unquoted_comma_beside_notes_is_refused(figures, table, before, after):
    with pytest.raises(RawDataError, match=f"{second_row(table)}: .* may be one number"):
        figures(table, text_of(table, change=lambda row: row.replace(before, after)))


def test_a_lone_row_is_in_doubt_whatever_its_last_column_is_called(figures):
    with pytest.raises(RawDataError, match="line 2: 1,4 may be one number"):
        figures("assumptions", "scenario,indicator,region_id,year,value,x\ns,total_fertility_rate,AT,2040,1,4\n")


def test_a_figure_pushed_through_a_further_column_shows_in_the_notes(figures):
    content = text_of("migration", dict.fromkeys(range(9), "-9,"), lambda row: row.replace("1500,-9,", "1,500,-9"))
    with pytest.raises(RawDataError, match="line 3: 1,500 may be one number"):
        figures("migration", content.replace("why", "balance,why"))


def test_a_further_column_of_figures_is_no_note(figures):
    content = text_of("migration", dict.fromkeys(range(9), "100")).replace("why", "balance") + ",,,,\n"
    assert figures("migration", content) == figures("migration", text_of("migration"))


@pytest.mark.parametrize("table", ["assumptions", "migration", "area"])
def test_a_spreadsheets_full_width_changes_nothing(figures, table):
    wide = "".join(f"{line}{',' * (16_383 - line.count(','))}\n" for line in text_of(table).splitlines())
    assert figures(table, wide) == figures(table, text_of(table))


@pytest.mark.parametrize("table", TABLES)
def test_a_million_empty_lines_change_nothing(figures, table):
    content = text_of(table, {7: "\n,\n" * 500_000})
    assert figures(table, gzip.compress(content.encode())) == figures(table, text_of(table))


def test_empty_lines_and_padding_never_become_cells():
    [record] = records("file", b"\n;;\n" * 1000 + b"a" + b";" * 16_383, ";")
    assert (record.line, len(record.cells)) == (2001, 65)


def test_between_two_files_an_absent_rate_is_not_zero():
    key = {"year": 2020, "state_code": 1, "indicator": "life_expectancy", "sex": "m"}
    collection = Collection()
    for file, values in (("a", {0: 79.0}), ("b", {0: 79.0, 65: 0.0}), ("c", {65: 0.0, 80: 8.0})):
        rows = pd.DataFrame({**key, "age": list(values), "value": list(values.values())})
        assert collection.add(file, "workbook_indicators", rows) == []
    assert collection.table("workbook_indicators")[["age", "value"]].to_numpy().tolist() == [[0, 79], [65, 0], [80, 8]]
