"""Which relations of a database are ours. Everything else in it is a user's, and must not be lost.

The table `raw.relations` lists ours. A run claims the names of its graph before it starts, and seals what it made
when it ends. Replacing a table or view drops its comment, which breaks the seal.
"""

import hashlib
import tomllib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from duckdb import DuckDBPyConnection


class Relation(NamedTuple):
    schema: str
    name: str
    kind: str

    def __str__(self) -> str:
        return f"{self.schema}.{self.name}"


class _Definition(NamedTuple):
    comment: str | None
    columns: list[str] | None
    has_described_columns: bool | None

    @property
    def seal(self) -> str:
        return hashlib.sha256(repr((self.comment, self.columns)).encode()).hexdigest()[:16]


LANDING = Relation("raw", "landing", "table")
VARIABLES = Relation("raw", "variables", "table")
RECORD = Relation("raw", "relations", "table")
_COMMENT = "Built by gepoc, and replaced by the next build."
_EARLIER_RELEASES = Path(__file__).with_name("earlier_relations.toml")
# A view's columns follow those of the tables that it reads, so only a table's belong to its definition.
_CATALOG = """
    with objects as (
        select database_name, schema_name, table_name as name, 'table' as kind, comment, internal from duckdb_tables()
        union all select database_name, schema_name, view_name, 'view', comment, internal from duckdb_views()
        union all select database_name, schema_name, function_name, 'macro', null, internal from duckdb_functions()
        union all select database_name, schema_name, type_name, 'type', null, internal from duckdb_types()
        union all select database_name, schema_name, sequence_name, 'sequence', null, false from duckdb_sequences()
    ),
    columns as (
        select
            database_name, schema_name, table_name as name,
            list(column_name order by column_index) as names, bool_and(comment is not null) as are_described
        from duckdb_columns() group by all
    )
    select lower(schema_name), lower(name), kind, comment, case when kind = 'table' then names end, are_described
    from objects left join columns using (database_name, schema_name, name)
    where database_name = current_database() and not internal
"""


def sort_out(connection: DuckDBPyConnection) -> tuple[set[Relation], set[Relation]]:
    """Everything in the database: ours, and its users'."""
    held = _catalog(connection)
    ours = _own(connection, held)
    return ours, held.keys() - ours


def claim(connection: DuckDBPyConnection, relations: Iterable[Relation]) -> None:
    """Record what is about to be made, so that it is known as ours even if the run is killed."""
    held = _catalog(connection)
    ours = _own(connection, held)
    claims = {(relation, None) for relation in relations if relation in ours or relation not in held}
    _write(connection, {(relation, held[relation].seal) for relation in ours} | claims)


def seal(connection: DuckDBPyConnection) -> None:
    """Call it after `claim`, before anybody else can have written to the database."""
    held = _catalog(connection)
    claimed = {relation for relation, mark in _read(connection, held) if mark is None}
    ours = {relation for relation in _own(connection, held) | (claimed & held.keys()) if _needs_record(relation, held)}
    for relation in ours - {RECORD}:
        if held[relation].comment is None and relation.kind != "macro":
            connection.execute(f"comment on {relation.kind} {relation} is '{_COMMENT}'")
            held[relation] = held[relation]._replace(comment=_COMMENT)
    _write(connection, {(relation, held[relation].seal) for relation in ours})


def _catalog(connection: DuckDBPyConnection) -> dict[Relation, _Definition]:
    return {Relation(*row[:3]): _Definition(*row[3:]) for row in connection.execute(_CATALOG).fetchall()}


def _own(connection: DuckDBPyConnection, held: Mapping[Relation, _Definition]) -> set[Relation]:
    record = _read(connection, held)
    names = {str(relation) for relation, _ in record}

    def is_ours(relation: Relation, definition: _Definition) -> bool:
        if not _needs_record(relation, held):
            return _is_level_view(relation, definition) or str(relation).partition("__dbt_")[0] in names
        # Without a seal, a mart is told from a user's replacement by its descriptions.
        is_described = bool(definition.comment and definition.has_described_columns)
        is_intact = relation.schema != "main" or relation.kind == "macro" or is_described
        return (relation, definition.seal) in record or ((relation, None) in record and is_intact)

    return {relation for relation, definition in held.items() if is_ours(relation, definition)}


def _needs_record(relation: Relation, held: Mapping[Relation, _Definition]) -> bool:
    """What a killed dbt run leaves behind is named after its model."""
    return not (relation.name.endswith(("__dbt_tmp", "__dbt_backup")) or _is_level_view(relation, held[relation]))


def _is_level_view(relation: Relation, definition: _Definition) -> bool:
    """These carry their record as a comment; see macros/dbt/level_schemas.sql."""
    return (definition.comment or "").startswith(f"Generated by gepoc as {relation}:")


def _read(connection: DuckDBPyConnection, held: Mapping[Relation, _Definition]) -> set[tuple[Relation, str | None]]:
    if RECORD in held and held[RECORD].columns == ["schema_name", "name", "kind", "seal"]:
        rows = connection.execute(f"from {RECORD}").fetchall()
        return {(Relation(*row[:3]), row[3]) for row in rows} | {(RECORD, None)}
    return {(relation, None) for relation in _made_by_earlier_release(held)}


def _made_by_earlier_release(held: Mapping[Relation, _Definition]) -> set[Relation]:
    lists = tomllib.loads(_EARLIER_RELEASES.read_text(encoding="utf-8"))
    both, first, second = (
        {
            Relation(schema, name, kind)
            for schema, kinds in lists[title].items()
            for kind, names in kinds.items()
            for name in names.split()
        }
        for title in ("both", "only_7dbe9af", "only_d922324")
    )
    if LANDING not in held or "fingerprint" not in (held[LANDING].columns or []):
        return {relation for relation in both | first | second if relation.schema == "seeds"}  # after `dbt seed`
    if VARIABLES not in held and "left_out" not in (held[LANDING].columns or []):
        return both | first
    # Plain dbt of the second release left the first one's models where they were.
    is_upgraded = len(first & held.keys()) > len(first) / 4
    return both | second | (first if is_upgraded else set())


def _write(connection: DuckDBPyConnection, record: Iterable[tuple[Relation, str | None]]) -> None:
    rows = [[*relation, mark] for relation, mark in record]
    connection.execute("create schema if not exists raw")
    connection.execute(
        f"""
        create or replace table {RECORD} as
        select entry[1] as schema_name, entry[2] as name, entry[3] as kind, entry[4] as seal
        from unnest(?::varchar[][]) as entries (entry) order by all
        """,
        [rows],
    )
