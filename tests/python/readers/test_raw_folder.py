import gzip
import shutil

import duckdb
import pytest

from gepoc_sources.readers import RawDataError, read_raw_folder
from gepoc_warehouse.bookkeeping import landing
from gepoc_warehouse.bookkeeping.dbt_run import prepare_run
from gepoc_warehouse.build.variables import default_variables


def add_one(line):
    *key, count = line.split(";")
    return ";".join([*key, str(int(count.strip(":") or 0) + 1)])


def sorted_rows(table):
    return table.sort_by([(column, "ascending") for column in table.column_names])


def test_copies_and_litter_change_nothing(folder, clean, tmp_path):
    population = folder.file("*BevStand_2024.csv")
    shutil.copy(population, population.with_stem(f"{population.stem} (1)"))
    (folder.path / "saved again.gz").write_bytes(gzip.compress(population.read_bytes().lower()))
    for litter in (".~lock.vie_303.csv#", "~$Wien_Zeitreihenindikatoren.xlsx", "notes.txt"):
        (folder.path / litter).write_text("x")
    (folder.path / "linked").symlink_to(shutil.move(folder.path / "workbooks", tmp_path / "elsewhere"))
    (folder.path / "loop").symlink_to(folder.path)

    raw = folder.read()

    assert raw.is_synthetic
    assert raw.unrecognised == ["notes.txt"]
    assert len(raw.files) == len(clean.files) + 1
    for name in clean.tables.keys() - {"source_files", "landing", "notices"}:
        assert sorted_rows(raw.tables[name]) == sorted_rows(clean.tables[name]), name


def test_absent_optional_sources_give_typed_empty_tables(folder, clean):
    for pattern in ("*AUSSENWAND*", "vie*.csv", "*_C-*", "OEsterreich*", "Tabellensammlung*", "geography/*"):
        folder.remove(pattern)
    folder.remove("*GEMTAB*")
    tables = folder.read().tables
    assert {name: table.schema for name, table in tables.items()} == {
        name: table.schema for name, table in clean.tables.items()
    }
    assert {name for name, table in tables.items() if not table.num_rows} == {
        "area_totals",
        "area_foreigners",
        "area_ages",
        "area_events",
        "area_first_days",
        "area_external_moves",
        "area_internal_moves",
        "households",
        "area_border_moves",
        "assumptions",
        "own_regions",
        "notices",
        "superseded_files",
        "municipal_flows",
        "statcube_flows",
        "statcube_ages",
        "country_migration",
        "municipal_migration",
        "vienna_population",
        "vienna_register",
        "municipality_names",
        "migration_table_totals",
        "forecast_population",
        "forecast_movement",
        "forecast_indicators",
        "municipal_borders",
        "vienna_borders",
        "population_cells",
    }


def test_required_sources(tmp_path):
    with pytest.raises(RawDataError, match=r"Burgenland, .*, Wien; .*\n.*BevStand_<year>"):
        read_raw_folder(tmp_path)
    with pytest.raises(RawDataError, match="no such folder"):
        read_raw_folder(tmp_path / "absent")


def test_every_broken_download_is_listed_once(folder):
    workbook, packed = folder.file("Tirol*"), folder.file("*AUSSENWAND_202.csv")
    workbook.write_bytes(workbook.read_bytes()[:-500])
    packed.write_bytes(gzip.compress(packed.read_bytes())[:-500])
    folder.file("vie_303.csv").write_text("")
    folder.file("*BevStand_2021.csv").write_text("<!DOCTYPE html><title>404</title>")
    folder.file("*BevStand_2024.csv").write_text("C-A10-0;C-C11-0;C-GRG")
    folder.edit_lines("*AUSSENWAND_100.csv", lambda lines: lines[:1])
    expected = [
        "no data follows",
        "truncated or damaged",
        "HTML",
        "does not fit",
        "empty",
        "truncated or damaged",
    ]
    for problem, cause in zip(folder.problems(), expected, strict=True):
        assert cause in problem.cause


def test_problems_are_capped_per_file(folder):
    folder.edit_lines("*BevStand_2024.csv", lambda lines: [lines[0], *(f"{line}x" for line in lines[1:])])
    problems = folder.problems()
    assert len(problems) == 13
    assert "more not shown" in problems[-1].cause


def test_files_that_disagree_are_both_named(folder):
    shutil.copy(folder.file("*BevStand_2024.csv"), folder.path / "edited.csv")
    folder.edit_lines("edited.csv", lambda lines: [*lines[:-1], add_one(lines[-1])])
    assert any(p.file.endswith("2024.csv") and "in edited.csv; keep only one" in p.cause for p in folder.problems())


def test_cuts_at_a_line_end_show_against_the_workbooks(folder):
    folder.edit_lines("*BevStand_2025.csv", lambda lines: lines[:-1])
    folder.edit_lines("*AUSSENWAND_100.csv", lambda lines: lines[:-40])
    folder.edit_lines("*AUSSENWAND_202.csv", lambda lines: [lines[0], add_one(lines[1]), *lines[2:]])
    problems = folder.problems()
    for file, other in (
        ("BevStand_2025.csv", "Wien_Z"),
        ("AUSSENWAND_100.csv", "Zeitreihen"),
        ("AUSSENWAND_202.csv", "Burgenland_Z"),
        ("AUSSENWAND_202.csv", "AUSSENWAND_100"),
    ):
        assert any(problem.file.endswith(file) and other in problem.cause for problem in problems), other


@pytest.mark.parametrize(("cut", "message"), [(60, "91001 end at age"), (150, "no rows of sex f for municipality")])
def test_cuts_show_in_years_without_a_workbook(folder, cut, message):
    folder.keep_workbook_years((2022, 2023))
    folder.edit_lines("*BevStand_2025.csv", lambda lines: lines[:-cut])
    folder.edit_lines("*AUSSENWAND_100.csv", lambda lines: lines[:-200])
    refusal = folder.refusal()
    assert message in refusal
    assert "AUSSENWAND_100.csv, year 2024: no rows for sex" in refusal


def test_unknown_municipalities_are_named(folder):
    folder.edit_lines("*BevStand_2024.csv", lambda lines: [x.replace("-10101;", "-10199;") for x in lines])
    folder.edit_lines("*AUSSENWAND_202.csv", lambda lines: [x.replace("-10101;", "-10198;") for x in lines])
    folder.edit_lines("vie_303.csv", lambda lines: [x for x in lines if ";91000;" not in x])
    refusal = folder.refusal()
    assert "unknown municipality 10199: not in the code list" in refusal
    assert "2024.csv, year 2024: lacks municipality 10101" in refusal
    assert "unknown municipality 10198: not in the population" in refusal
    assert "no registration districts for 91001" in refusal


def test_workbooks_against_each_other(folder):
    def swap_sexes(sheets):
        boys, girls = (row for row in sheets["1"] if row[0].strip() in ("Knaben", "Mädchen"))
        boys[1], girls[1] = boys[1] + 1, girls[1] - 1

    folder.edit_workbook("Tirol", swap_sexes)
    folder.keep_workbook_years((2022, 2023), regions="Wien")
    refusal = folder.refusal()
    assert "sheet 1, year 2022, sex m: Austria has" in refusal
    assert "Wien_Zeitreihenindikatoren_1961_2024.ods, sheet 19: lacks the years 2024" in refusal


def test_synthetic_and_real_workbooks_do_not_mix(folder):
    def unmark(sheets):
        for rows in sheets.values():
            rows[:] = [[c.replace("SYNTHETIC", "") if isinstance(c, str) else c for c in row] for row in rows]

    folder.edit_workbook("Tirol", unmark)
    folder.remove("SYNTHETIC.txt")
    assert "is synthetic, unlike workbooks/Tirol" in folder.refusal()


def test_landing_is_skipped_replaced_or_left_whole(folder, clean, tmp_path):
    def count(table):
        return connection.execute(f"select count(*) from raw.{table}").fetchall()[0][0]

    def land():
        prepare_run(connection, [], default_variables(), folder.path, frozenset())

    with duckdb.connect(tmp_path / "landed.duckdb") as connection:
        landing.write_tables(connection, clean)
        connection.execute("create table raw.leftover as select 1")
        land()
        assert count("leftover") == 1

        folder.file("vie_303.csv").write_text("")
        with pytest.raises(RawDataError):
            land()
        assert count("vienna_population") == clean.tables["vienna_population"].num_rows

        folder.remove("vie_303.csv")
        land()
        assert count("vienna_population") == 0
        assert {name for (name,) in connection.execute("select table_name from duckdb_tables()").fetchall()} == {
            *clean.tables,
            "variables",
            "relations",
            "outdated",
            "release",
            "last_count",
            "scenarios",
            "settings",
            "leftover",
        }
