"""Put the raw folder's tables into schema `raw` of a DuckDB database."""

from collections.abc import Collection
from pathlib import Path

from duckdb import DuckDBPyConnection

from gepoc_sources.readers import RawData
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.fingerprint import fingerprint
from gepoc_sources.readers.folder import read_inventory
from gepoc_sources.readers.tables import DATA_TABLES
from gepoc_warehouse.bookkeeping.relation_record import Relation, claim, seal
from python_udfs.enums import with_enums

RAW_TABLES = (
    *DATA_TABLES,
    "municipality_names",
    "source_files",
    "superseded_files",
    "notices",
    "landing",
    "last_count",
)
RAW_RELATIONS = frozenset(Relation("raw", name, "table") for name in RAW_TABLES)
_INCOMING_VIEW = "incoming_raw_table"
# The workbooks and the table of components also count the people at their year's end.
_LAST_COUNT = """
    select max(year)::smallint as year from (
        select year from raw.municipal_population union select year from raw.area_totals
        union select year from raw.vienna_register union select year from raw.area_ages
        union select year + 1 from raw.workbook_deaths union select year + 1 from raw.area_first_days
    )
"""


def unlanded_files(
    connection: DuckDBPyConnection, directory: Path, without: frozenset[str], has_landed: bool
) -> RawData | None:
    """Read the folder, unless its tables are there already."""
    inventory = take_inventory(directory, without)
    landed = connection.execute("select fingerprint from raw.landing").fetchall() if has_landed else []
    return None if landed == [(fingerprint(inventory),)] else read_inventory(inventory)


def write_tables(connection: DuckDBPyConnection, raw_data: RawData) -> None:
    """Other tables of the schema are somebody else's, and stay."""
    claim(connection, RAW_RELATIONS)
    for name, table in raw_data.tables.items():
        connection.register(_INCOMING_VIEW, with_enums(connection, table))
        connection.execute(f"create or replace table raw.{name} as from {_INCOMING_VIEW}")
        connection.unregister(_INCOMING_VIEW)
    connection.execute(f"create or replace table raw.last_count as {_LAST_COUNT}")
    seal(connection)


def checksums(connection: DuckDBPyConnection, tables: Collection[Relation]) -> dict[Relation, object]:
    """Of their rows. The fingerprint is left out, because it also changes with the readers' code."""
    query = "select sum(hash(cells)) from (select columns(lambda name: name <> 'fingerprint') from {}) as cells"
    return {table: connection.execute(query.format(table)).fetchall() for table in tables}
