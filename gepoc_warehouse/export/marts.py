"""What the database says about its marts: columns, keys and dbt's descriptions."""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

_KEY_COLUMNS = {
    *("year", "region_level", "region_id", "origin_id", "destination_id", "side", "flow", "sex", "age"),
    *("quantity", "indicator", "file", "easting", "northing"),
}
_COLUMNS = """
    with relations as (
        select view_name as table_name, schema_name, comment from duckdb_views() where not internal
        union all
        select table_name, schema_name, comment from duckdb_tables()
    )
    select
        table_name,
        coalesce(relations.comment, ''),
        list([column_name, data_type, coalesce(columns.comment, '')] order by column_index)
    from relations join duckdb_columns() as columns using (schema_name, table_name)
    where schema_name = 'main'
    group by all order by table_name
"""


@dataclass(frozen=True)
class Column:
    name: str
    sql_type: str
    description: str


@dataclass(frozen=True)
class Mart:
    name: str
    description: str
    columns: tuple[Column, ...]

    @property
    def key(self) -> list[str]:
        return [column.name for column in self.columns if column.name in _KEY_COLUMNS]

    @property
    def is_parameter(self) -> bool:
        """A mart of several scenarios is for planning. The parameters belong to the chosen one."""
        is_by_scenario = any(column.name == "scenario" for column in self.columns)
        return self.key[:2] == ["year", "region_level"] and not is_by_scenario


def read_marts(connection: DuckDBPyConnection) -> dict[str, Mart]:
    return {
        name: Mart(
            name, _one_line(about), tuple(Column(column, kind, _one_line(text)) for column, kind, text in listed)
        )
        for name, about, listed in connection.execute(_COLUMNS).fetchall()
    }


def _one_line(text: str) -> str:
    return " ".join(text.split())


def quoted(name: str) -> str:
    """`name` as an SQL identifier."""
    return '"' + name.replace('"', '""') + '"'
