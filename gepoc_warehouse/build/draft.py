"""Make a database in a hidden folder beside its target, and swap it in when it is whole."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from gepoc_warehouse.build.replacing import StrandedDraftError, check_replaceable, log_of, put_in_place
from gepoc_warehouse.errors import GepocError


@contextmanager
def draft_of(database: Path, as_copy: bool = False) -> Iterator[Path]:
    """Yield the path of a file to make, or of a copy to change. It replaces `database` if the block passes."""
    check_replaceable(database)
    target = database.resolve()
    with _locked(target), _work_dir_beside(target) as work_dir:
        draft = work_dir / "gepoc.duckdb"
        version = _version(target)
        if as_copy:
            shutil.copy(target, draft)
            if log_of(target).exists():
                shutil.copy(log_of(target), log_of(draft))
        yield draft
        put_in_place(draft, target, holds_users_work=as_copy and _version(target) == version)


def _version(database: Path) -> tuple[int, int] | None:
    """Changes if somebody writes to the file."""
    return (database.stat().st_mtime_ns, database.stat().st_size) if database.exists() else None


@contextmanager
def _locked(target: Path) -> Iterator[None]:
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(target.with_name(f".{target.name}.lock"), blocking=False):
            yield
    except Timeout:
        raise GepocError(f"Another build of {target} is running. Wait for it to end.") from None


@contextmanager
def _work_dir_beside(target: Path) -> Iterator[Path]:
    """On the target's file system, so that the last step is a rename. A killed build's remains go first."""
    work_dir = target.with_name(f".{target.name.replace('?', '%3F')}.build")  # see `why_unwritable`
    shutil.rmtree(work_dir, ignore_errors=True)
    work_dir.mkdir()
    is_needed = False
    try:
        yield work_dir
    except StrandedDraftError:
        is_needed = True
        raise
    finally:
        if not is_needed:
            shutil.rmtree(work_dir, ignore_errors=True)
