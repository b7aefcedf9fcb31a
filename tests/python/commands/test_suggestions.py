"""A suggested command names the raw folder that the user named."""

from pathlib import Path

import duckdb
import pytest

from gepoc_warehouse.cli import main
from gepoc_warehouse.suggestions import command_line, with_folder


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("GEPOC_RAW_DIR", "GEPOC_DATABASE"):
        monkeypatch.delenv(name, raising=False)


def test_only_the_commands_that_need_an_option_get_it(monkeypatch):
    text = "`gepoc check`, `gepoc build --var a=b`, `gepoc place`"
    assert with_folder(text, Path("my raw"), Path("a.db")) == (
        "`gepoc check --raw 'my raw'`, `gepoc build --var a=b --raw 'my raw' --database a.db`, `gepoc place`"
    )
    assert with_folder(text, Path("data/raw"), Path("gepoc.duckdb")) == text
    assert command_line(Path("gepoc.duckdb"), "project", raw=Path("mine")) == "gepoc project --raw mine"
    monkeypatch.setenv("GEPOC_RAW_DIR", "mine")
    assert with_folder(text, Path("mine")) == text


def test_an_error_and_a_check_name_the_folder(capsys):
    Path("mine").mkdir()
    assert main(["project", "--raw", "mine"]) == main(["check", "--raw", "mine"]) == 1
    output = capsys.readouterr()
    assert "`gepoc build --raw mine`" in output.err
    assert "`gepoc fetch --raw mine`" in output.out


def test_assumptions_find_the_raw_folder_in_which_they_lie(sample, capsys):
    with duckdb.connect(sample.path, read_only=True) as connection:
        [(name,)] = connection.execute("select min(file) from raw.source_files").fetchall()
    Path("mine", name).parent.mkdir(parents=True)
    Path("mine", name).touch()
    assert main(["assumptions", "mine/own/a.csv", "--database", str(sample.path)]) == 0
    assert "--var method=paper --raw mine --database" in capsys.readouterr().out
