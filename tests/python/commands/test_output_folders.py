"""Results after a killed command, and after a passage through Git."""

import shutil
import stat
import subprocess
import sys

import pytest

from gepoc_sources.raw_folder import holds_files
from gepoc_sources.readers.files import Inventory
from gepoc_sources.readers.fingerprint import fingerprint
from gepoc_warehouse.bookkeeping.release import this_release
from gepoc_warehouse.drafts import draft_folder
from gepoc_warehouse.output_folder import checksums_of, files_in, replacing_folder, unchanged
from gepoc_warehouse.own_pages import is_own_page, sealed
from python_udfs import project

KILLED = """
import os, pathlib, sys
from gepoc_warehouse.drafts import draft_folder
with draft_folder(pathlib.Path(sys.argv[1])) as draft:
    (draft / "half.js").write_text("half")
    os._exit(0)
"""


def write(folder):
    with replacing_folder(folder, ["index.html"], lambda _: set()) as draft:
        (draft / "index.html").write_text("whole")


def test_the_draft_of_a_killed_command_is_removed(tmp_path):
    subprocess.run([sys.executable, "-c", KILLED, tmp_path], check=True)
    assert list(tmp_path.rglob("half.js"))
    assert not holds_files(tmp_path)
    write(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["index.html"]


def test_a_running_commands_draft_stays_and_has_ordinary_rights(tmp_path):
    (tmp_path / "ordinary").mkdir()
    with draft_folder(tmp_path) as draft:
        write(tmp_path)
        assert stat.S_IMODE(draft.stat().st_mode) == stat.S_IMODE((tmp_path / "ordinary").stat().st_mode)


def test_an_earlier_releases_draft_goes_and_a_users_stays(tmp_path):
    for folder, mode, name, text in [
        (".draft-k3_x9a0b", 0o700, "a.js", "gepocReceive(1)"),
        (".draft-chapters", 0o755, "index.html", "mine"),
        (".draft-personal", 0o700, "a.js", "mine"),
    ]:
        (tmp_path / folder).mkdir()
        (tmp_path / folder).chmod(mode)
        (tmp_path / folder / name).write_text(text)
    write(tmp_path)
    assert files_in(tmp_path) == [".draft-chapters/index.html", ".draft-personal/a.js", "index.html"]


@pytest.mark.parametrize(("written", "cloned"), [(b"\n", b"\r\n"), (b"\r\n", b"\n")])
def test_other_line_ends_are_no_edit(tmp_path, written, cloned):
    file = tmp_path / "a"
    file.write_bytes(b"one" + written)
    checksums = checksums_of(tmp_path)
    for text, is_ours in ((b"one", True), (b"two", False)):
        file.write_bytes(text + cloned)
        assert bool(unchanged(tmp_path, checksums)) == is_ours
        file.write_bytes(sealed(b"one" + written).replace(b"one", text).replace(b"\n", cloned))
        assert is_own_page(file) == is_ours


def test_a_clone_with_windows_line_ends_is_the_same_release(tmp_path, monkeypatch):
    def digests():
        return this_release(), fingerprint(Inventory(tmp_path, [], []))

    for name in ("dbt_project.yml", "profiles.yml"):
        shutil.copy(project.PROJECT_DIR / name, tmp_path)
    (tmp_path / "seeds").mkdir()
    monkeypatch.setattr(project, "PROJECT_DIR", tmp_path)
    seen = []
    for content in (b"a\n1\n", b"a\r\n1\r\n", b"a\n2\n"):
        (tmp_path / "seeds/a.csv").write_bytes(content)
        seen.append(digests())
    assert seen[0] == seen[1]
    assert not set(seen[0]) & set(seen[2])
