"""A build replaces only what gepoc wrote."""

import subprocess
import sys
from pathlib import Path

import duckdb
import pytest
from builds import Warehouse, as_if_built

from gepoc_warehouse.build.draft import draft_of
from gepoc_warehouse.build.replacing import put_in_place
from gepoc_warehouse.cli import main
from gepoc_warehouse.errors import GepocError

OURS = "create table mart as select '{}' as edition;"
WRITER = "import duckdb, sys; c = duckdb.connect(sys.argv[1]); c.sql('insert into mart values (1)'); print(); input()"


def create(path, script):
    with duckdb.connect(path) as connection:
        connection.execute(script)
    return path


def editions(path):
    return Warehouse(path).column("from mart")


@pytest.fixture
def draft(tmp_path):
    return as_if_built(tmp_path / "draft.duckdb", OURS.format("new"))


@pytest.fixture
def target(tmp_path):
    older_model = "create schema intermediate; create table intermediate.int_gone (a int)"
    return as_if_built(tmp_path / "a:b.duckdb", OURS.format("old") + older_model)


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


@pytest.mark.parametrize(
    "added", ["table mine (a int)", "view intermediate.mine as select 1", "macro mine() as 1", "sequence mine"]
)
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


@pytest.mark.parametrize(
    ("script", "name"),
    [
        ("create table intermediate.int_my_work (a int)", "intermediate.int_my_work"),
        ("create schema staging; create view staging.stg_my_survey as select 1", "staging.stg_my_survey"),
        ("create table mine__dbt_tmp (a int)", "main.mine__dbt_tmp"),
        ("create or replace table mart as from mart", "main.mart"),
        ("alter table mart rename to moved; create view mart as from moved", "main.mart, main.moved"),
        ("create or replace table intermediate.int_gone (a int)", "intermediate.int_gone"),
        ("alter table intermediate.int_gone add column note text", "intermediate.int_gone"),
        ("create macro mart() as 1", "main.mart"),
    ],
)
def test_a_name_like_ours_does_not_make_it_ours(draft, target, capsys, script, name):
    put_in_place(draft, create(target, script))
    assert f"you added {name} to it" in capsys.readouterr().out
    assert editions(target.with_stem("a:b_old_1")) == ["old"]


FIRST_RELEASE = """
    create schema raw; create schema staging; create schema intermediate;
    create table raw.landing (is_synthetic bool, fingerprint text);
    create view staging.stg_landing as from raw.landing;
    create table intermediate.int_scenario__dbt_tmp (a int);
    create table provenance (a int); comment on table provenance is 'x'; comment on column provenance.a is 'x';
"""
SECOND_RELEASE = FIRST_RELEASE + "create table raw.variables (a int); create view staging.stg_assumptions as select 1;"


@pytest.mark.parametrize("release", [FIRST_RELEASE, SECOND_RELEASE], ids=["first", "second"])
@pytest.mark.parametrize(
    ("script", "name"),
    [
        ("", None),
        ("create view staging.stg_my_survey as select 1", "staging.stg_my_survey"),
        ("create table intermediate.int_my_work (a int)", "intermediate.int_my_work"),
        ("create or replace table provenance as from provenance", "main.provenance"),
        ("create view population as select 1", "main.population"),
        ("create table staging.stg_source_files (a int)", "staging.stg_source_files"),
    ],
)
def test_an_earlier_release_is_known_by_its_list(draft, tmp_path, capsys, release, script, name):
    put_in_place(draft, create(tmp_path / "old.duckdb", release + script))
    assert (tmp_path / "old_old_1.duckdb").exists() == bool(name)
    assert not name or f"you added {name} to it" in capsys.readouterr().out


def test_a_name_of_the_second_release_is_a_users_in_the_first(draft, tmp_path, capsys):
    put_in_place(
        draft, create(tmp_path / "a.duckdb", FIRST_RELEASE + "create view staging.stg_assumptions as select 1")
    )
    assert "you added staging.stg_assumptions" in capsys.readouterr().out


def deny_renaming(monkeypatch, is_denied):
    def move(path, new_path, rename=Path.rename):
        if is_denied(path, new_path):
            raise PermissionError(13, "Access is denied")
        return rename(path, new_path)

    monkeypatch.setattr(Path, "replace", move)
    monkeypatch.setattr(Path, "rename", move)


@pytest.mark.parametrize("addition", ["", "create table mine (a int)"])
def test_a_finished_build_is_saved_if_the_old_file_is_held_open(target, monkeypatch, addition):
    content = create(target, addition).read_bytes()
    deny_renaming(monkeypatch, lambda *paths: target in paths)
    with pytest.raises(GepocError, match=r"(?s)Access is denied.*saved as"), draft_of(target) as draft:
        as_if_built(draft, OURS.format("new"))
    assert (target.read_bytes(), editions(target.with_stem("a:b_new_1"))) == (content, ["new"])


def test_a_build_that_cannot_move_at_all_stays_where_it_is(target, monkeypatch):
    create(target, "create table mine (a int)")
    deny_renaming(monkeypatch, lambda path, _: path.name == "gepoc.duckdb")
    with pytest.raises(GepocError, match="Move it away"), draft_of(target) as draft:
        as_if_built(draft, OURS.format("new"))
    assert (editions(target), editions(draft)) == (["old"], ["new"])


def test_a_changed_copy_takes_a_users_tables_along(target):
    with draft_of(create(target, "create table mine as select 7"), as_copy=True) as draft:
        create(draft, "update mart set edition = 'new'")
    assert (editions(target), Warehouse(target).value("from mine")) == (["new"], 7)
    assert list(target.parent.glob("*.duckdb")) == [target]


def test_what_a_user_adds_while_a_copy_is_changed_is_kept(target):
    with draft_of(target, as_copy=True):
        create(target, "create table mine as select 7")
    assert Warehouse(target.with_stem("a:b_old_1")).value("from mine") == 7


def test_a_question_mark_is_refused_in_a_folders_name_only(tmp_path, monkeypatch, capsys):
    (tmp_path / "what if?" / "below").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "what if?" / "below")
    assert main(["build"]) == 2
    assert '"what if?" has a question mark' in capsys.readouterr().err
    assert list(Path().iterdir()) == []
    with draft_of(tmp_path / "what if?.duckdb") as draft:
        as_if_built(draft, OURS.format("new"))
    assert editions(tmp_path / "what if?.duckdb") == ["new"]
