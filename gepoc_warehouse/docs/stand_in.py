"""An empty copy of a warehouse for dbt to describe: dbt would lock the real one for writing."""

from pathlib import Path

import duckdb

from gepoc_warehouse.database import connect
from gepoc_warehouse.export.marts import quoted

_RELATIONS = """
    select table_schema, table_name, table_type, list([column_name, data_type] order by ordinal_position)
    from information_schema.tables join information_schema.columns using (table_catalog, table_schema, table_name)
    where table_catalog = current_database()
    group by all
"""


def write_stand_in(database: Path, stand_in: Path) -> None:
    """Give `stand_in` the tables, views and columns of `database`, without rows."""
    with connect(database) as connection:
        relations = connection.execute(_RELATIONS).fetchall()
    with duckdb.connect(stand_in) as connection:
        connection.begin()
        for schema, name, kind, columns in relations:
            nulls = ", ".join(f"null::{sql_type} as {quoted(column)}" for column, sql_type in columns)
            relation = f"{'view' if kind == 'VIEW' else 'table'} {quoted(schema)}.{quoted(name)}"
            connection.execute(f"create schema if not exists {quoted(schema)}")
            connection.execute(f"create {relation} as select {nulls} where false")
        connection.commit()
