"""Put the raw folder's tables into schema `raw` of a DuckDB database."""

from pathlib import Path

import duckdb

from python_udfs.readers import RawData
from python_udfs.readers.files import take_inventory
from python_udfs.readers.fingerprint import fingerprint
from python_udfs.readers.folder import read_inventory

_INCOMING_VIEW = "incoming_raw_table"


def land(connection: duckdb.DuckDBPyConnection, directory: Path, without: frozenset[str]) -> None:
    """Read the folder, unless its tables are there already. Bad files raise before anything is written."""
    inventory = take_inventory(directory, without)
    if _landed_fingerprint(connection) != fingerprint(inventory):
        write_tables(connection, read_inventory(inventory))


def write_tables(connection: duckdb.DuckDBPyConnection, raw_data: RawData) -> None:
    """Replace all tables of the schema, or none."""
    schema = _raw_schema(connection)
    connection.begin()
    try:
        connection.execute(f"create schema if not exists {schema}")
        for name in _raw_tables(connection):
            connection.execute(f"drop table {schema}.{_quoted(name)}")
        for name, table in raw_data.tables.items():
            connection.register(_INCOMING_VIEW, table)
            connection.execute(f"create table {schema}.{_quoted(name)} as from {_INCOMING_VIEW}")
            connection.unregister(_INCOMING_VIEW)
    except BaseException:
        connection.rollback()
        raise
    connection.commit()


def has_landed(connection: duckdb.DuckDBPyConnection) -> bool:
    return "landing" in _raw_tables(connection)


def _landed_fingerprint(connection: duckdb.DuckDBPyConnection) -> str | None:
    if not has_landed(connection):
        return None
    rows = connection.execute(f"select fingerprint from {_raw_schema(connection)}.landing").fetchall()
    return rows[0][0] if rows else None


def _raw_tables(connection: duckdb.DuckDBPyConnection) -> list[str]:
    query = """
        select table_name from duckdb_tables()
        where database_name = current_database() and schema_name = 'raw'
    """
    return [name for (name,) in connection.execute(query).fetchall()]


def _raw_schema(connection: duckdb.DuckDBPyConnection) -> str:
    """With the database's name, as a bare `raw` is ambiguous in a file called raw.duckdb."""
    [(database,)] = connection.execute("select current_database()").fetchall()
    return f"{_quoted(database)}.raw"


def _quoted(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'
