"""Open a built warehouse."""

from pathlib import Path

import duckdb

from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.reading.words import words_of

DEFAULT_DATABASE = Path("gepoc.duckdb")
SYNTHETIC_NOTICE: str = words_of("en")["synthetic"]
_OPEN_IN_THIS_PROCESS = ("different configuration", "Unique file handle conflict", "already attached")


def connect(database: Path | str = DEFAULT_DATABASE) -> duckdb.DuckDBPyConnection:
    """A connection to the marts, which is read-only unless this process has the file open for writing."""
    if not Path(database).is_file():
        raise GepocError(f"{database} does not exist. Run `gepoc build` first, or name it with --database.")
    try:
        connection = _open_or_join(Path(database))
        _require_up_to_date(connection, database)
        connection.execute("select is_synthetic from main.model_constants").fetchall()
    except duckdb.Error as error:
        raise GepocError(f"{database} cannot be opened as a warehouse: {error}") from error
    return connection


def _open_or_join(path: Path) -> duckdb.DuckDBPyConnection:
    """DuckDB opens a file once in each process, and further connections must ask for the same settings."""
    try:
        return open_read_only(path)
    except duckdb.Error as error:
        if not any(words in str(error) for words in _OPEN_IN_THIS_PROCESS):
            raise
    try:
        return duckdb.connect(path.absolute())
    except duckdb.Error as error:
        raise GepocError(
            f"This program has {path} attached, or open with settings of its own. "
            "Pass that connection in place of the path, or close it."
        ) from error


def open_read_only(path: Path) -> duckdb.DuckDBPyConnection:
    """DuckDB names a database after its file, and cannot tell `raw.duckdb` from the schema `raw`."""
    path = path.absolute()  # DuckDB takes a relative `a:b` for a kind of database
    connection = duckdb.connect(path, read_only=True)
    if connection.execute("from duckdb_schemas() where lower(schema_name) = lower(current_database())").fetchall():
        connection.close()
        literal = str(path).replace("'", "''")
        connection = duckdb.connect()
        connection.execute(f"attach '{literal}' as gepoc (read_only); use gepoc")
    return connection


def _require_up_to_date(connection: duckdb.DuckDBPyConnection, database: Path | str) -> None:
    """Plain dbt works in place, and lists what it has yet to rebuild; see gepoc_warehouse/bookkeeping/dbt_run.py."""
    try:
        outdated = connection.execute("select name from raw.outdated").fetchall()
    except duckdb.CatalogException:  # earlier releases kept no such list
        return
    if outdated:
        connection.close()
        raise GepocError(
            f"{database} is only partly built: a dbt run failed, was stopped or had --empty, and left {len(outdated)} "
            f"models out of date, such as {outdated[0][0]}. Run `dbt build` or `gepoc build` again."
        )


def is_synthetic(connection: duckdb.DuckDBPyConnection) -> bool:
    return bool(connection.execute("select is_synthetic from model_constants").fetchall()[0][0])
