"""`--without`: an optional source is left out as if its files were absent."""

import shutil

import pytest

from gepoc_sources.readers import read_raw_folder
from gepoc_sources.readers.leaving_out import sources_named
from gepoc_warehouse.cli import main


@pytest.fixture
def raw(sample_raw, tmp_path):
    for path in [*sample_raw.rglob("*Zeitreihen*"), *sample_raw.rglob("*BevStand_2020*"), *sample_raw.rglob("*_100*")]:
        shutil.copy(path, tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("file", "content"),
    [
        ("OGD_bevwan020_AUSSENWAND_100.csv", "<html>"),
        ("renamed.csv", "C-A10-0;C-GALTEJ112-0;C-STAATENP-0;C-C11-0;F-ZUZUEGE;F-WEGZUEGE\nA10-2002;cut"),
        ("OGD_bevwan020_AUSSENWAND_100_C-STAATENP-0.csv", "<html>"),
    ],
)
def test_a_refusal_names_the_way_round_and_it_works(raw, capsys, file, content):
    (raw / file).write_text(content)
    assert main(["check", f"--raw={raw}"]) == 1
    refusal = capsys.readouterr().err
    assert "`--without country_migration`" in refusal
    assert "follow a model curve" in refusal

    assert main(["check", f"--raw={raw}", "--without", "country_migration"]) == 0
    output = capsys.readouterr().out
    assert "The source country_migration was left out." in output
    assert "AUSSENWAND" not in output


def test_the_tables_are_those_of_a_folder_without_the_files(raw):
    left_out = read_raw_folder(raw, frozenset({"country_migration"})).tables
    for path in raw.glob("*AUSSENWAND*"):
        path.unlink()
    absent = read_raw_folder(raw).tables
    assert [name for name in absent if not absent[name].equals(left_out[name])] == ["notices", "landing"]


def test_a_required_source_has_no_way_round(raw, capsys):
    next(raw.glob("*BevStand_2020.csv")).write_text("<html>")
    assert main(["check", f"--raw={raw}"]) == 1
    assert "--without" not in capsys.readouterr().err
    assert main(["build", "--without", "municipal_population"]) == 2
    assert "is required" in capsys.readouterr().err


def test_a_slip_in_the_name_gets_a_suggestion(capsys):
    assert main(["check", "--without", "statcub"]) == 2
    assert "Did you mean statcube?" in capsys.readouterr().err


def test_plain_dbt_takes_a_list_from_the_environment(monkeypatch):
    monkeypatch.setenv("GEPOC_WITHOUT", "statcube, Vienna_Borders")
    assert sources_named() == {"statcube", "vienna_borders"}
    assert sources_named(["municipal_flows"]) == {"municipal_flows"}
