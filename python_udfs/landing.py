"""Put the raw folder's tables into schema `raw` of a DuckDB database."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from python_udfs.enums import with_enums
from python_udfs.readers import RawData
from python_udfs.readers.files import take_inventory
from python_udfs.readers.fingerprint import fingerprint
from python_udfs.readers.folder import read_inventory
from python_udfs.readers.tables import DATA_TABLES

RAW_TABLES = (*DATA_TABLES, "municipality_names", "source_files", "notices", "landing")
_INCOMING_VIEW = "incoming_raw_table"


def unlanded_files(connection: DuckDBPyConnection, directory: Path, without: frozenset[str]) -> RawData | None:
    """Read the folder, unless its tables are there already."""
    inventory = take_inventory(directory, without)
    has_landed = ("raw", "landing") in relations(connection)
    landed = connection.execute("select fingerprint from raw.landing").fetchall() if has_landed else []
    return None if landed == [(fingerprint(inventory),)] else read_inventory(inventory)


def write_tables(connection: DuckDBPyConnection, raw_data: RawData) -> None:
    """Other tables of the schema are somebody else's, and stay."""
    connection.execute("create schema if not exists raw")
    for name, table in raw_data.tables.items():
        connection.register(_INCOMING_VIEW, with_enums(connection, table))
        connection.execute(f"create or replace table raw.{name} as from {_INCOMING_VIEW}")
        connection.unregister(_INCOMING_VIEW)


def relations(connection: DuckDBPyConnection) -> dict[tuple[str, str], str]:
    """The kind (`table`, `view` or `macro`) of everything in the database, by schema and name in lower case."""
    query = """
        select lower(schema_name), lower(name), kind from (
            select database_name, schema_name, table_name as name, 'table' as kind, internal from duckdb_tables()
            union all select database_name, schema_name, view_name, 'view', internal from duckdb_views()
            union all select database_name, schema_name, function_name, 'macro', internal from duckdb_functions()
        )
        where database_name = current_database() and not internal
    """
    return {(schema, name): kind for schema, name, kind in connection.execute(query).fetchall()}
