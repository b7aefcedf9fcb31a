"""A hidden folder in which results are written before they are renamed into place."""

import re
import shutil
import stat
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from uuid import uuid4

from filelock import BaseFileLock, FileLock

_PREFIX = ".gepoc-draft-"


@contextmanager
def draft_folder(directory: Path, names: Collection[str] = ()) -> Iterator[Path]:
    """The drafts of killed commands go first. A lock tells them from those of running ones.

    No TemporaryDirectory, because on Windows its files would keep their owner-only rights after the rename.
    """
    for other in {path.with_suffix("") for path in directory.glob(_PREFIX + "[0-9a-f]" * 32 + "*")}:
        with suppress(OSError, NotImplementedError):
            lock = _lock_of(other)
            lock.acquire(blocking=False)
            _remove(other, lock)
    for other in directory.glob(".draft-*"):
        with suppress(OSError):
            if _is_draft_of_earlier_release(other, names):
                shutil.rmtree(other)

    draft = directory / f"{_PREFIX}{uuid4().hex}"
    lock = _lock_of(draft)
    try:
        with suppress(OSError, NotImplementedError):  # some network drives have no locks
            lock.acquire(timeout=1)
        draft.mkdir()
        yield draft
    finally:
        _remove(draft, lock)


def _lock_of(draft: Path) -> BaseFileLock:
    return FileLock(draft.with_suffix(".lock"))


def _remove(draft: Path, lock: BaseFileLock) -> None:
    shutil.rmtree(draft, ignore_errors=True)
    lock.release()
    with suppress(OSError):
        draft.with_suffix(".lock").unlink()


def _is_draft_of_earlier_release(folder: Path, names: Collection[str]) -> bool:
    """A user's folder could have such a name, so it must also be private and hold nothing but our results."""
    if not re.fullmatch(r"\.draft-\w{8}", folder.name) or folder.lstat().st_mode != stat.S_IFDIR | 0o700:
        return False
    files = (path for path in folder.rglob("*") if path.is_file() and path.stat().st_size)
    return all(path.relative_to(folder).as_posix() in names or _holds_figures_of_a_site(path) for path in files)


def _holds_figures_of_a_site(path: Path) -> bool:
    return path.suffix == ".js" and path.read_bytes().startswith(b"gepocReceive(")
