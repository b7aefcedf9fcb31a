"""Get a database ready for a dbt run, which works in place and may rebuild only some of the models."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from python_udfs.landing import RAW_TABLES, relations, unlanded_files, write_tables
from python_udfs.project import INTERNAL_SCHEMAS
from python_udfs.raw_folder import open_raw_folder
from python_udfs.variables import check_against_files, check_values


class RunError(ValueError):
    """The run would damage the database."""


@dataclass(frozen=True)
class Model:
    name: str
    schema: str
    parents: Sequence[str]
    code: str
    is_selected: bool

    def reads(self, variable: str) -> bool:
        """Directly, or through a macro that is named after it, such as `chosen_method`."""
        return bool(re.search(rf"(var|years_of)\('{variable}'\)|_{variable}\(", self.code))


def prepare_run(
    connection: DuckDBPyConnection,
    models: Sequence[Model],
    variables: Mapping[str, object],
    named_folder: Path | None,
    without: frozenset[str],
) -> None:
    """Land the files and record the vars. If it raises, the database is as it was."""
    check_values(variables)
    held = relations(connection)
    _require_own_database(connection, held, models)
    built = [model for model in models if (model.schema, model.name) in held]
    is_partial = not all(model.is_selected for model in models)
    has_landed, has_record = ("raw", "landing") in held, ("raw", "variables") in held
    if not has_record and not all(model.is_selected for model in built):
        raise RunError("An earlier release built this database. Build it whole once, before any partial run.")

    connection.begin()
    try:
        if named_folder or not (is_partial and has_landed):
            with open_raw_folder(named_folder) as folder:
                files = unlanded_files(connection, folder, without)
            if files and has_landed and files.is_synthetic != _is_synthetic(connection):
                _clear_other_kind(connection, built, held)
            if files:
                write_tables(connection, files)
        check_against_files(variables, connection)
        _record_variables(connection, variables, models, built, has_record)
    except BaseException:
        connection.rollback()
        raise
    connection.commit()


def _require_own_database(
    connection: DuckDBPyConnection, held: Mapping[tuple[str, str], str], models: Sequence[Model]
) -> None:
    [(name,)] = connection.execute("select current_database()").fetchall()
    if name.lower() in INTERNAL_SCHEMAS:
        raise RunError(f"DuckDB cannot tell a database called {name} from our schema {name}. Choose another file name.")
    ours = {(model.schema, model.name) for model in models} | {("raw", name) for name in RAW_TABLES}
    if ("raw", "landing") not in held and (clashes := sorted(map(".".join, ours & set(held)))):
        raise RunError(f"gepoc did not build this database, and would replace its {clashes[0]}. Name another file.")


def _is_synthetic(connection: DuckDBPyConnection) -> bool:
    return bool(connection.execute("select is_synthetic from raw.landing").fetchall()[0][0])


def _clear_other_kind(
    connection: DuckDBPyConnection, built: Sequence[Model], held: Mapping[tuple[str, str], str]
) -> None:
    """Real and synthetic rows must not meet, even if the run fails halfway."""
    if not all(model.is_selected for model in built):
        kinds = ("synthetic", "real") if _is_synthetic(connection) else ("real", "synthetic")
        raise RunError(
            f"This database holds {kinds[0]} data, and the raw folder {kinds[1]} data. A partial run would mix them. "
            "Run all models, or unset GEPOC_RAW_DIR to use the files that are landed."
        )
    for model in built:
        if held[model.schema, model.name] == "table":
            connection.execute(f"truncate {model.schema}.{model.name}")


def _record_variables(
    connection: DuckDBPyConnection,
    variables: Mapping[str, object],
    models: Sequence[Model],
    built: Sequence[Model],
    has_record: bool,
) -> None:
    """A var may change only if all that follows from it is rebuilt. If nothing selected reads it, it stays."""
    record = json.loads(connection.execute("from raw.variables").fetchall()[0][0]) if has_record else {}
    for name, value in variables.items():
        readers = [model for model in models if model.reads(name)]
        stale = [model.name for model in _with_descendants(readers, models) if model in built and not model.is_selected]
        if not stale or name not in record:
            record[name] = value
        elif str(record[name]) != str(value) and any(model.is_selected for model in readers):
            raise RunError(
                f"This database was built with the var {name}: {json.dumps(record[name])}, not {json.dumps(value)}. "
                f"This run would leave {len(stale)} models on the old value, such as {stale[0]}. "
                "Pass the old value with --vars, or run all models."
            )
    connection.execute("create or replace table raw.variables as select ? as as_json", [json.dumps(record)])


def _with_descendants(roots: Sequence[Model], models: Sequence[Model]) -> list[Model]:
    names = {model.name for model in roots}
    while children := {model.name for model in models if names.intersection(model.parents)} - names:
        names |= children
    return [model for model in models if model.name in names]
