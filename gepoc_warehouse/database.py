"""Open a built warehouse."""

from pathlib import Path

import duckdb

from gepoc_warehouse.errors import GepocError

DEFAULT_DATABASE = Path("gepoc.duckdb")
SYNTHETIC_NOTICE = "These are synthetic sample data. They say nothing about Austria."


def connect(database: Path | str = DEFAULT_DATABASE) -> duckdb.DuckDBPyConnection:
    """A read-only connection to the marts."""
    if not Path(database).is_file():
        raise GepocError(f"{database} does not exist. Run `gepoc build` first, or name it with --database.")
    try:
        connection = _open(Path(database).absolute())  # DuckDB takes a relative `a:b` for a kind of database
        connection.execute("select is_synthetic from main.model_constants").fetchall()
    except duckdb.Error as error:
        raise GepocError(f"{database} cannot be opened as a warehouse: {error}") from error
    return connection


def _open(path: Path) -> duckdb.DuckDBPyConnection:
    """DuckDB names a database after its file, and cannot tell `raw.duckdb` from the schema `raw`."""
    connection = duckdb.connect(path, read_only=True)
    if connection.execute("from duckdb_schemas() where lower(schema_name) = lower(current_database())").fetchall():
        connection.close()
        literal = str(path).replace("'", "''")
        connection = duckdb.connect()
        connection.execute(f"attach '{literal}' as gepoc (read_only); use gepoc")
    return connection


def is_synthetic(connection: duckdb.DuckDBPyConnection) -> bool:
    return bool(connection.execute("select is_synthetic from model_constants").fetchall()[0][0])
