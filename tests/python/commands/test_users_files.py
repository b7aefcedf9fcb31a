"""No command destroys a file that it did not write, and a database may have any name."""

import shutil
from pathlib import Path

import duckdb
import pytest

from gepoc_sources.sample.folder import NOTICE
from gepoc_warehouse.cli import main
from gepoc_warehouse.docs import command as docs
from gepoc_warehouse.docs.stand_in import write_stand_in
from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.output_folder import replacing_folder
from gepoc_warehouse.own_pages import sealed
from gepoc_warehouse.report import page
from gepoc_warehouse.sample import folder as sample_folder

EXPORT = ["export", "out", "--parameter", "population", "--level", "country", "--years", "2020", "--format", "csv"]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("command", "file"),
    [
        (["report", "a.html"], "a.html"),
        (["docs", "--no-serve", "--out", "."], "index.html"),
        (EXPORT, "out/population.csv"),
    ],
)
def test_an_output_is_replaced_until_the_user_changes_it(sample, monkeypatch, command, file):
    monkeypatch.setattr(page, "render", lambda *_: "report")
    monkeypatch.setattr(docs, "generate_page", lambda database: sealed(b"site"))
    command = [*command, "--database", str(sample.path)]
    assert (main(command), main(command)) == (0, 0)
    for content in (b"my note" + Path(file).read_bytes(), b"mine"):
        Path(file).write_bytes(content)
        assert main(command) == 2
        assert Path(file).read_bytes() == content


def test_an_edited_table_outlives_its_export(sample):
    assert main([*EXPORT, "--database", str(sample.path)]) == 0
    Path("out/population.csv").write_text("mine")
    assert main([*EXPORT, "--format", "parquet", "--database", str(sample.path)]) == 0
    assert [path.name for path in Path("out").glob("*.csv")] == ["population.csv"]


def test_a_report_without_a_seal_is_known_as_ours(sample, monkeypatch):
    monkeypatch.setattr(page, "render", lambda *_: "new")
    Path("a.html").write_text('<h1>GEPOC parameters for Austria</h1>\n  <p class="note">gepoc-warehouse 0.1.0')
    assert main(["report", "a.html", "--database", str(sample.path)]) == 0
    assert Path("a.html").read_text().startswith("new")


def test_a_file_that_appears_during_the_work_stays(tmp_path):
    with pytest.raises(UsageError), replacing_folder(tmp_path, ["a"], lambda folder: set()) as draft:
        (draft / "a").write_text("ours")
        (tmp_path / "a").write_text("mine")
    assert (tmp_path / "a").read_text() == "mine"


@pytest.fixture
def write_tiny_sample(monkeypatch):
    def write(folder, size, seed):
        (folder / "forecast").mkdir()
        (folder / "SYNTHETIC.txt").write_text(NOTICE)
        (folder / "vie_303.csv").write_text(str(seed))
        (folder / "forecast" / f"table_{seed}.csv").write_text(str(seed))

    monkeypatch.setattr(sample_folder, "write_sample", write)
    return write


def test_a_sample_replaces_only_its_own_files(write_tiny_sample):
    assert main(["sample", ".", "--seed", "1"]) == 0
    Path("forecast/notes.txt").write_text("mine")
    assert main(["sample", ".", "--seed", "2"]) == 0
    assert {path.name for path in Path("forecast").iterdir()} == {"notes.txt", "table_2.csv"}
    Path("vie_303.csv").write_text("downloaded")
    assert main(["sample", "."]) == 2
    assert Path("vie_303.csv").read_text() == "downloaded"


def test_a_sample_without_checksums_is_set_aside(write_tiny_sample, tmp_path, capsys):
    write_tiny_sample(tmp_path, "small", 1)
    Path("vie_303.csv").write_text("downloaded")
    Path("forecast/notes.txt").write_text("mine")
    assert main(["sample", ".", "--seed", "2"]) == 0
    [kept] = tmp_path.glob(".superseded-*/vie_303.csv")
    assert kept.read_text() == "downloaded"
    assert kept.parent.name in capsys.readouterr().out
    assert {path.name for path in Path("forecast").iterdir()} == {"notes.txt", "table_2.csv"}


@pytest.mark.parametrize(
    "name",
    [*(f"{stem}.duckdb" for stem in ("raw", "Seeds", "intermediate", "main", "temp", "a:b", "a'\"?")), ":memory:"],
)
def test_a_database_may_have_any_name(sample, tmp_path, name):
    shutil.copyfile(sample.path, name)
    assert main([*EXPORT, "--database", name]) == 0
    study = ["SC1", "--runs", "1", "--scale", "0.01", "--start", "2020", "--end", "2021", "--agents-at", "2021"]
    assert main(["simulate", *study, "--coordinates", "--database", name]) == 0
    write_stand_in(Path(name), tmp_path / "empty.duckdb")
    with duckdb.connect(tmp_path / "empty.duckdb") as connection:
        assert connection.execute("from population").fetchall() == []
