"""Begin and end a dbt run, which works in place and may rebuild only some of the models.

The table `raw.outdated` names the models that do not follow from the landed files and the recorded vars, as after a
run that failed halfway. The commands do not read a database that has any.
"""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from gepoc_sources.raw_folder import open_raw_folder
from gepoc_sources.readers import RawData
from gepoc_warehouse.bookkeeping.landing import RAW_RELATIONS, checksums, unlanded_files, write_tables
from gepoc_warehouse.bookkeeping.relation_record import LANDING, RECORD, VARIABLES, Relation, claim, seal, sort_out
from gepoc_warehouse.bookkeeping.release import RELEASE, record_release, recorded_release, this_release
from gepoc_warehouse.bookkeeping.settings import SCENARIOS, SETTINGS, write_settings
from gepoc_warehouse.bookkeeping.typed_scenario import require_scenarios_as_typed
from gepoc_warehouse.bookkeeping.variables import check_against_files, check_values
from python_udfs.project import INTERNAL_SCHEMAS

# The tag of every model whose rows depend on the var `further_scenarios`. The rest read only the chosen scenario's.
BY_SCENARIO = "by_scenario"
_FURTHER = "further_scenarios"
_KINDS = {"view": "view", "table_function": "macro"}
_OUTDATED = Relation("raw", "outdated", "table")
_OWN_TABLES = (VARIABLES, SETTINGS, SCENARIOS, RELEASE, _OUTDATED)


class RunError(ValueError):
    """The run would damage the database."""


@dataclass(frozen=True)
class Model:
    """A model or a seed. A landed table among its parents is named with its schema."""

    name: str
    schema: str
    materialized: str
    parents: Sequence[str]
    tags: Sequence[str]
    is_selected: bool

    @property
    def relation(self) -> Relation:
        return Relation(self.schema, self.name, _KINDS.get(self.materialized, "table"))

    def reads(self, variable: str) -> bool:
        """The tag comes from macros/dbt/settings.sql."""
        return f"reads_{variable}" in self.tags


def prepare_run(
    connection: DuckDBPyConnection,
    graph: Sequence[Model],
    variables: Mapping[str, object],
    named_folder: Path | None,
    without: frozenset[str],
    is_empty: bool = False,
    command_line: Sequence[str] = (),
    kept: Collection[str] = (),
) -> None:
    """Land the files, and record the vars and the graph's relations. If it raises, the database is as it was."""
    check_values(variables)
    ours, theirs = sort_out(connection)
    _require_room(connection, [node.relation for node in graph if node.is_selected], theirs)
    models = [node for node in graph if node.materialized != "seed"]
    own_names = set(map(str, ours))
    built = [model for model in models if str(model.relation) in own_names]
    if SETTINGS not in ours and not all(model.is_selected for model in built):
        raise RunError("An earlier release built this database. Build it whole once, before any partial run.")
    outdated = _outdated(connection) if _OUTDATED in ours else set()
    if is_empty and any(model.name not in outdated for model in built):
        raise RunError(
            "--empty would leave models of this database without their rows. "
            "For a dry run, name a new file in GEPOC_DATABASE."
        )

    with _transaction(connection):
        if named_folder or LANDING not in ours or all(model.is_selected for model in models):
            with open_raw_folder(named_folder) as folder:
                files = unlanded_files(connection, folder, without, LANDING in ours)
            if files:
                _require_room(connection, RAW_RELATIONS, theirs)
                outdated |= _land(connection, files, models, built, ours)
        require_scenarios_as_typed(command_line, connection)
        check_against_files(variables, connection, kept)
        claim(connection, [*_OWN_TABLES, *(node.relation for node in graph)])
        outdated = {model.name for model in _downstream(outdated, built, models)}
        outdated |= _record_variables(connection, variables, models, built, VARIABLES in ours)
        write_settings(connection, recorded_variables(connection), kept)
        outdated |= _record_release(connection, built, RELEASE in ours)
        _write_outdated(connection, outdated | {model.name for model in models if is_empty and model.is_selected})


def prepare_seeding(connection: DuckDBPyConnection, graph: Sequence[Model]) -> None:
    """`dbt seed` needs neither files nor vars."""
    _require_room(connection, [node.relation for node in graph if node.is_selected], sort_out(connection)[1])
    claim(connection, [node.relation for node in graph if node.materialized == "seed"])


def finish_run(connection: DuckDBPyConnection, rebuilt: Collection[str]) -> None:
    with _transaction(connection):
        if rebuilt:
            connection.execute(f"update {SETTINGS} set kept_scenarios = []")
            connection.execute(f"delete from {_OUTDATED} where list_contains(?, name)", [list(rebuilt)])
        seal(connection)


def recorded_variables(connection: DuckDBPyConnection) -> dict[str, object]:
    return dict(json.loads(connection.execute(f"from {VARIABLES}").fetchall()[0][0]))


@contextmanager
def _transaction(connection: DuckDBPyConnection) -> Iterator[None]:
    connection.begin()
    try:
        yield
    except BaseException:
        connection.rollback()
        raise
    connection.commit()


def _require_room(connection: DuckDBPyConnection, needed: Iterable[Relation], theirs: Collection[Relation]) -> None:
    [(name,)] = connection.execute("select current_database()").fetchall()
    if name.lower() in INTERNAL_SCHEMAS:
        raise RunError(f"DuckDB cannot tell a database called {name} from our schema {name}. Choose another file name.")
    taken = {str(relation) for relation in theirs if relation.kind in ("table", "view", "macro")}
    if clashes := sorted(taken.intersection(map(str, [*needed, RECORD, *_OWN_TABLES]))):
        raise RunError(
            f"The database holds work that is not gepoc's, and this run would replace its {clashes[0]}. "
            "Rename or drop that, or name another file in GEPOC_DATABASE."
        )


def _land(
    connection: DuckDBPyConnection,
    files: RawData,
    models: Sequence[Model],
    built: Sequence[Model],
    ours: set[Relation],
) -> set[str]:
    """Files may change only if all that follows from them is rebuilt. Returns the stored models that are outdated."""
    if LANDING in ours and files.is_synthetic != _is_synthetic(connection):
        _clear_other_kind(connection, built, ours)
    before = checksums(connection, RAW_RELATIONS & ours)
    write_tables(connection, files)
    after = checksums(connection, before)
    changed = {str(table) for table in RAW_RELATIONS if table not in before or before[table] != after[table]}
    outdated = [model for model in _downstream(changed, built, models) if model.relation.kind == "table"]
    if stale := [model.name for model in outdated if not model.is_selected]:
        raise RunError(
            f"This database was built from other files than the raw folder holds now. This run would leave "
            f"{len(stale)} models on the old ones, such as {stale[0]}. "
            "Run all models, or unset GEPOC_RAW_DIR to use the files that are landed."
        )
    return {model.name for model in outdated}


def _is_synthetic(connection: DuckDBPyConnection) -> bool:
    return bool(connection.execute("select is_synthetic from raw.landing").fetchall()[0][0])


def _clear_other_kind(connection: DuckDBPyConnection, built: Sequence[Model], ours: Collection[Relation]) -> None:
    """Real and synthetic rows must not meet, even if the run fails halfway."""
    if not all(model.is_selected for model in built):
        kinds = ("synthetic", "real") if _is_synthetic(connection) else ("real", "synthetic")
        raise RunError(
            f"This database holds {kinds[0]} data, and the raw folder {kinds[1]} data. A partial run would mix them. "
            "Run all models, or unset GEPOC_RAW_DIR to use the files that are landed."
        )
    for model in built:
        if model.relation._replace(kind="table") in ours:
            connection.execute(f"truncate {model.relation}")


def _record_variables(
    connection: DuckDBPyConnection,
    variables: Mapping[str, object],
    models: Sequence[Model],
    built: Sequence[Model],
    has_record: bool,
) -> set[str]:
    """A var may change only if all that follows from it is rebuilt. If nothing selected reads it, it stays.

    Returns the stored models that follow from a changed var.
    """
    record = recorded_variables(connection) if has_record else {}
    outdated: set[str] = set()
    for name, value in variables.items():
        readers = {model.name for model in models if model.reads(name)}
        affected = [
            model
            for model in _downstream(readers, built, models)
            if name != _FURTHER or (BY_SCENARIO in model.tags and model.relation.kind == "table")
        ]
        stale = [model.name for model in affected if not model.is_selected]
        is_changed = str(record.setdefault(name, value)) != str(value)
        if is_changed and not stale:
            record[name] = value
            outdated |= {model.name for model in affected}
        elif is_changed and any(model.is_selected for model in models if model.name in readers):
            raise RunError(
                f"This database was built with the var {name}: {json.dumps(record[name])}, not {json.dumps(value)}. "
                f"This run would leave {len(stale)} models on the old value, such as {stale[0]}. "
                "Pass the old value with --vars, or run all models."
            )
    connection.execute(f"create or replace table {VARIABLES} as select ? as as_json", [json.dumps(record)])
    return outdated


def _record_release(connection: DuckDBPyConnection, built: Sequence[Model], has_record: bool) -> set[str]:
    """Other code takes the database over only if it rebuilds all of it. Returns the models that it has yet to."""
    release, is_whole = this_release(), all(model.is_selected for model in built)
    if has_record and recorded_release(connection) == release:
        return set()
    record_release(connection, release if is_whole else None)
    return {model.name for model in built if is_whole}


def _outdated(connection: DuckDBPyConnection) -> set[str]:
    return {name for (name,) in connection.execute(f"from {_OUTDATED}").fetchall()}


def _write_outdated(connection: DuckDBPyConnection, names: Collection[str]) -> None:
    connection.execute(f"create or replace table {_OUTDATED} as select unnest(?::varchar[]) as name", [sorted(names)])


def _downstream(roots: Collection[str], among: Sequence[Model], models: Sequence[Model]) -> list[Model]:
    """Those of `among` that are named in `roots` or follow from them."""
    names = set(roots)
    while children := {model.name for model in models if names.intersection(model.parents)} - names:
        names |= children
    return [model for model in among if model.name in names]
