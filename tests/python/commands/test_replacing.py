"""A build replaces only what gepoc wrote."""

import subprocess
import sys

import duckdb
import pytest
from builds import Warehouse

from gepoc_warehouse.build.replacing import put_in_place
from gepoc_warehouse.cli import main
from gepoc_warehouse.errors import GepocError

OURS = "create schema raw; create table raw.landing (fingerprint text); create table mart as select '{}' as edition;"
WRITER = "import duckdb, sys; c = duckdb.connect(sys.argv[1]); c.sql('insert into mart values (1)'); print(); input()"


def create(path, script):
    with duckdb.connect(path) as connection:
        connection.execute(script)
    return path


def editions(path):
    return Warehouse(path).column("from mart")


@pytest.fixture
def draft(tmp_path):
    return create(tmp_path / "draft.duckdb", OURS.format("new"))


@pytest.fixture
def target(tmp_path):
    older_model = "create schema intermediate; create table intermediate.int_gone (a int)"
    return create(tmp_path / "a:b.duckdb", OURS.format("old") + older_model)


@pytest.fixture
def writer(target):
    with subprocess.Popen([sys.executable, "-uc", WRITER, target], stdin=-1, stdout=-1) as process:
        process.stdout.readline()
        yield process
        process.kill()


@pytest.mark.parametrize(
    "script", ["create table mine (a int)", "create schema raw; create view raw.landing as select 1"]
)
def test_somebody_elses_database_is_refused(tmp_path, capsys, script):
    content = create(tmp_path / "mine.duckdb", script).read_bytes()
    assert main(["build", f"--database={tmp_path / 'mine.duckdb'}"]) == 2
    assert "Name a new file" in capsys.readouterr().err
    assert (tmp_path / "mine.duckdb").read_bytes() == content


def test_our_own_is_replaced_without_a_trace(draft, target):
    put_in_place(draft, target)
    assert editions(target) == ["new"]
    assert list(target.parent.iterdir()) == [target]


@pytest.mark.parametrize("added", ["table mine (a int)", "view intermediate.mine as select 1", "macro mine() as 1"])
def test_what_a_user_added_is_kept_and_announced(draft, target, capsys, added):
    create(target, f"create {added}")
    put_in_place(draft, target)
    assert ".mine to it" in capsys.readouterr().out
    assert (editions(target), editions(target.with_stem("a:b_old_1"))) == (["new"], ["old"])


def test_a_database_that_is_being_written_stays_and_so_does_the_build(draft, target, writer, capsys):
    assert main(["build", f"--database={target}"]) == 1
    assert "open for writing" in capsys.readouterr().err
    with pytest.raises(GepocError, match="saved as"):
        put_in_place(draft, target)
    assert editions(target.with_stem("a:b_new_1")) == ["new"]


def test_the_log_of_a_crashed_writer_goes_with_the_old_file(draft, target, writer):
    writer.kill()
    writer.wait()
    put_in_place(draft, target)
    assert (editions(target), editions(target.with_stem("a:b_old_1"))) == (["new"], ["old", "1"])


def test_a_name_that_duckdb_cannot_tell_from_a_schema_is_refused(tmp_path, capsys):
    assert main(["build", f"--database={tmp_path / 'Intermediate.duckdb'}"]) == 2
    assert "another file name" in capsys.readouterr().err
