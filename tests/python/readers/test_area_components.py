"""The migrants in a table of components, and a table that gives Vienna as one row."""

import pytest
from python_calamine import CalamineWorkbook

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.sources.area_tables import COMPONENTS_SOURCE
from gepoc_sources.sample.writers.ods import write_ods

TABLE = """\
Gebietseinheit;;1.1.2024;Lebendgeborene;Sterbefälle;Wanderungen insgesamt;;Außenwanderungen;;;Binnenwanderungen;;\
Statistische Korrektur;1.1.2025
;;;;;Zuzüge;Wegzüge;Zuzüge;Wegzüge;Saldo;Zuzüge;Wegzüge;;
AT;Österreich;300;7;3;30;11;30;11;19;0;0;-1;322
10101;Eisenstadt;100;3;1;15;6;10;4;6;5;2;0;111
90001;Wien;200;4;2;22;12;20;7;13;2;5;-1;211
"""
IMMIGRANTS, CORRECTION = 5, 9


@pytest.fixture
def components(sample_raw):
    book = CalamineWorkbook.from_path(next(sample_raw.rglob("BevVeraend*")))
    return book.get_sheet_by_index(0).to_python()


def test_each_kind_of_move_is_read_under_its_heading(read_one):
    tables = {name: rows.drop(columns="year") for name, rows in read_one(COMPONENTS_SOURCE, TABLE).items()}
    assert tables["area_external_moves"].to_numpy().tolist() == [[10101, 10, 4], [90001, 20, 7]]
    assert tables["area_internal_moves"].to_numpy().tolist() == [[10101, 5, 2], [90001, 2, 5]]
    assert tables["area_border_moves"].to_numpy().tolist() == [[9, 2, 5]]
    assert tables["area_first_days"].to_numpy().tolist() == [[10101, 100, 111], [90001, 200, 211]]


def test_a_table_without_moves_gives_none(read_one):
    rows = [line.split(";") for line in TABLE.splitlines()]
    tables = read_one(COMPONENTS_SOURCE, "\n".join(";".join(row[:7] + row[-1:]) for row in rows))
    assert set(tables) == {"area_events", "area_first_days"}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({";10;4;6;": ";4;10;6;"}, "line 4: immigrants less emigrants is -6, but column J has 6"),
        ({";6;5;2;0;": ";6;2;5;0;"}, "line 4: the sum of external and internal moves is 12, but column F has 15"),
        ({";2;0;111": ";2;1;111"}, "line 4: the earlier population with all its changes is 112, but column N has 111"),
        ({";15;6;10;4;6;5;2;0;": ";16;6;10;4;6;6;2;-1;"}, "8 arrivals from within Austria, but 7 departures"),
        ({"Zuzüge;Wegzüge;Saldo": "Zuzüge;Anteil;Saldo"}, 'column H: expected "Zuzüge" and "Wegzüge" side by side'),
    ],
)
def test_each_rows_own_sums_must_hold(read_one, changes, cause):
    [(old, new)] = changes.items()
    with pytest.raises(RawDataError, match=cause):
        read_one(COMPONENTS_SOURCE, TABLE.replace(old, new))


def test_vienna_as_one_row_passes_the_checks_across_files(folder, components):
    rows = [row for row in components if not (isinstance(row[0], float) and 900 < row[0] < 924)]
    write_ods(folder.path / "components.ods", {"Komponenten": rows})
    codes = folder.read().tables["area_external_moves"]["municipality_code"].to_pylist()
    assert [code for code in codes if code > 90_000] == [90001]


def test_some_of_viennas_districts_do_not_pass_for_the_city(folder, components):
    write_ods(folder.path / "components.ods", {"Komponenten": [row for row in components if row[0] != 901]})
    assert "the file is truncated or altered" in folder.refusal()


def test_migrants_must_equal_the_other_sources(folder, components):
    for row in components:
        if row[0] in ("AT", 101, 10101):
            row[IMMIGRANTS] += 1
            row[CORRECTION] -= 1
    write_ods(folder.path / "components.ods", {"Komponenten": components})
    refusal = folder.refusal()
    assert "year 2024, state code 1" in refusal
    assert [name for name in ("Burgenland_Z", "AUSSENWAND_202", "AUSSENWAND_100") if name not in refusal] == []
