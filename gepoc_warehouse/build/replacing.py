"""Put a new database in the place of an old one, without costing anybody their own tables."""

from contextlib import ExitStack
from itertools import count
from pathlib import Path

import duckdb

from gepoc_warehouse.bookkeeping.relation_record import LANDING, Relation, sort_out
from gepoc_warehouse.database import open_read_only
from gepoc_warehouse.errors import GepocError, UsageError
from python_udfs.project import why_unwritable


class StrandedDraftError(GepocError):
    """A finished build could not be moved out of its work folder, which must therefore stay."""


def check_replaceable(database: Path) -> None:
    if database.is_dir():
        raise UsageError(f"{database} is a folder; name a database file.")
    if cause := why_unwritable(database):
        raise UsageError(cause)
    if database.stem.lower() == "intermediate":
        raise UsageError(
            f"DuckDB could not tell {database.name} from the schema of that name inside it. Choose another file name."
        )
    _users_relations(database)


def put_in_place(draft: Path, target: Path, holds_users_work: bool = False) -> None:
    """If that fails, `target` stays as it was, and the draft is saved under another name."""
    try:
        with duckdb.connect(draft) as connection:
            connection.execute("checkpoint")
    except (duckdb.Error, OSError) as error:  # its log may still be needed, so nothing is moved
        raise _stranded(draft, str(error)) from None
    try:
        theirs = _users_relations(target)
        added = [] if holds_users_work else sorted(set(map(str, theirs)))
        # A log beside the file holds changes that are not in it yet, and DuckDB would replay them into the new one.
        kept = _free_name(target, "old") if added or log_of(target).exists() else None
        _swap(draft, target, kept)
    except GepocError as error:
        raise _save(draft, target, str(error)) from None
    except OSError as error:
        cause = f"{target} cannot be replaced: {error.strerror or error}. Another program may have it open."
        raise _save(draft, target, cause) from None
    if kept:
        reason = f"you added {', '.join(added)} to it" if added else "a program had left unsaved changes beside it"
        print(f"The previous database was kept as {kept}, because {reason}.")


def _swap(draft: Path, target: Path, kept: Path | None) -> None:
    with ExitStack() as undo:
        for path, new_path in [(target, kept), (log_of(target), log_of(kept))] if kept else []:
            if path.exists():
                path.replace(new_path)
                undo.callback(new_path.replace, path)
        draft.replace(target)
        undo.pop_all()


def _save(draft: Path, target: Path, cause: str) -> GepocError:
    try:
        return GepocError(f"{cause}\nThe finished build was saved as {draft.rename(_free_name(target, 'new'))}.")
    except OSError:
        return _stranded(draft, cause)


def _stranded(draft: Path, cause: str) -> StrandedDraftError:
    return StrandedDraftError(f"{cause}\nThe finished build is {draft}. Move it away before you build again.")


def _users_relations(database: Path) -> set[Relation]:
    """What a file of ours holds besides. Raises for anybody else's file, and for one that a program is writing to."""
    if not database.exists() or not database.stat().st_size:
        return set()
    with database.open("rb") as file:
        if file.read(12)[8:] != b"DUCK":
            raise UsageError(f"{database} is not a DuckDB database, so it will not be replaced.")
    try:
        with open_read_only(database) as connection:
            ours, theirs = sort_out(connection)
    except duckdb.Error as error:
        raise GepocError(
            f"{database} will not be replaced, because it is open for writing or cannot be read. Close the program "
            f"that uses it, or name another file with --database. DuckDB says: {error}"
        ) from None
    if theirs and LANDING not in ours:
        raise UsageError(
            f"{database} was not built by gepoc and holds {min(theirs)}, so it will not be replaced. "
            "Name a new file with --database; DuckDB's ATTACH can then query both."
        )
    return theirs


def log_of(database: Path) -> Path:
    return database.with_name(f"{database.name}.wal")


def _free_name(database: Path, word: str) -> Path:
    names = (database.with_stem(f"{database.stem}_{word}_{number}") for number in count(1))
    return next(name for name in names if not (name.exists() or log_of(name).exists()))
