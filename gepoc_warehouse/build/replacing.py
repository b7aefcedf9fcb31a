"""Put a new database in the place of an old one, without costing anybody their own tables."""

from itertools import count
from pathlib import Path

import duckdb

from gepoc_warehouse.errors import GepocError, UsageError
from python_udfs.landing import relations


def check_replaceable(database: Path) -> None:
    if database.is_dir():
        raise UsageError(f"{database} is a folder; name a database file.")
    if database.stem.lower() == "intermediate":
        raise UsageError(
            f"DuckDB could not tell {database.name} from the schema of that name inside it. Choose another file name."
        )
    _contents(database)


def put_in_place(draft: Path, target: Path) -> None:
    with duckdb.connect(draft) as connection:
        connection.execute("checkpoint")
        new = set(relations(connection))
    try:
        dropped = _contents(target) - new
    except GepocError as error:
        spare = draft.replace(_free_name(target, "new"))
        raise GepocError(f"{error}\nThe finished build was saved as {spare}.") from None

    added = sorted(f"{schema}.{name}" for schema, name in dropped if not _is_model(schema, name))
    # A log beside the file holds changes that are not in it yet, and DuckDB would replay them into the new one.
    if added or _log_of(target).exists():
        kept = _free_name(target, "old")
        for path, new_path in ((_log_of(target), _log_of(kept)), (target, kept)):
            if path.exists():
                path.replace(new_path)
        reason = f"you added {', '.join(added)} to it" if added else "a program had left unsaved changes beside it"
        print(f"The previous database was kept as {kept}, because {reason}.")
    draft.replace(target)


def _is_model(schema: str, name: str) -> bool:
    """Each release has other internal models, and a failed dbt run may leave some of its own."""
    return (schema, name[:4]) in (("staging", "stg_"), ("intermediate", "int_")) or "__dbt_" in name


def _contents(database: Path) -> set[tuple[str, str]]:
    """What a file of ours holds. Raises for anybody else's file, and for one that a program is writing to."""
    if not database.exists() or not database.stat().st_size:
        return set()
    with database.open("rb") as file:
        if file.read(12)[8:] != b"DUCK":
            raise UsageError(f"{database} is not a DuckDB database, so it will not be replaced.")
    try:
        with duckdb.connect(database.absolute(), read_only=True) as connection:
            held = set(relations(connection))
            query = "select schema_name, table_name, column_name from duckdb_columns()"
            is_ours = ("raw", "landing", "fingerprint") in connection.execute(query).fetchall()
    except duckdb.Error as error:
        raise GepocError(
            f"{database} will not be replaced, because it is open for writing or cannot be read. Close the program "
            f"that uses it, or name another file with --database. DuckDB says: {error}"
        ) from None
    if held and not is_ours:
        raise UsageError(
            f"{database} was not built by gepoc and holds {'.'.join(min(held))}, so it will not be replaced. "
            "Name a new file with --database; DuckDB's ATTACH can then query both."
        )
    return held


def _log_of(database: Path) -> Path:
    return database.with_name(f"{database.name}.wal")


def _free_name(database: Path, word: str) -> Path:
    names = (database.with_stem(f"{database.stem}_{word}_{number}") for number in count(1))
    return next(name for name in names if not (name.exists() or _log_of(name).exists()))
