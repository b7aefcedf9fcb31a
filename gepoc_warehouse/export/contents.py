"""The tables of an export, each as a stream of sorted rows."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import pyarrow as pa
from duckdb import DuckDBPyConnection

from gepoc_warehouse.export.marts import Mart, quoted
from gepoc_warehouse.export.selection import Slice

BORDERS = "region_borders"
_BATCH_ROWS = 500_000


@dataclass(frozen=True)
class Table:
    mart: Mart
    rows: int
    condition: str
    parts: Sequence[Sequence[object]]  # the condition's arguments, once for each query
    slices: Sequence[Slice] = ()

    @property
    def levels(self) -> list[str]:
        return sorted({piece.level for piece in self.slices})

    @property
    def years(self) -> list[int]:
        return sorted({piece.year for piece in self.slices})

    def file_name(self, file_format: str) -> str:
        return f"{self.mart.name}.{'geojson' if (self.mart.name, file_format) == (BORDERS, 'csv') else file_format}"

    def batches(self, connection: DuckDBPyConnection) -> Iterator[pa.RecordBatch]:
        order = ", ".join(self.mart.key) or "all"
        query = f"select * from main.{quoted(self.mart.name)} where {self.condition} order by {order}"
        for arguments in self.parts:
            yield from connection.sql(query, params=arguments).to_arrow_reader(_BATCH_ROWS)


def tables_of(
    connection: DuckDBPyConnection, marts: Mapping[str, Mart], selected: Mapping[str, Sequence[Slice]]
) -> list[Table]:
    """The parameters, and what is needed to read them. Tables without rows are left out."""

    def companion(name: str, condition: str = "true", *arguments: object) -> Table:
        [(rows,)] = connection.execute(f"select count(*) from main.{name} where {condition}", arguments).fetchall()
        return Table(marts[name], rows, condition, [arguments])

    # One query per year and level, so that DuckDB never sorts more than that.
    parameters = [
        Table(
            marts[name],
            sum(piece.rows for piece in slices),
            "year = ? and region_level = ?",
            [(piece.year, piece.level) for piece in slices],
            slices,
        )
        for name, slices in selected.items()
    ]
    exported = [f"{name} {piece.level} {piece.year}" for name, slices in selected.items() for piece in slices]
    levels = [level for table in parameters for level in table.levels]
    companions = [
        companion("model_constants"),
        companion("regions"),
        companion(BORDERS, "list_contains(?, region_level)", levels),
        companion("population_grid"),
        companion("provenance", "concat_ws(' ', quantity, region_level, year) in (select unnest(?))", exported),
        companion("source_files"),
        *([companion("assumptions")] if "assumptions" in marts else []),  # an older database has none
    ]
    return [table for table in parameters + companions if table.rows]
