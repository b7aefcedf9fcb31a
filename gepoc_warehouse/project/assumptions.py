"""Bring the landed assumptions and own regions up to date, except a scenario that is to stay as it is."""

from collections.abc import Collection, Sequence
from dataclasses import astuple, replace

from duckdb import DuckDBPyConnection

from gepoc_warehouse.project.held import Held
from gepoc_warehouse.project.reading import Assumed, is_about, own_files


def land_assumptions(connection: DuckDBPyConnection, held: Held, assumed: Assumed, kept: Collection[str]) -> None:
    """The scenarios in `kept` keep their rows, so the files that these came from stay on the list of sources."""
    old_rows = [row for row in held.assumptions if row.scenario in kept]
    needed = {row.file for row in old_rows}
    old_files = [file for file in own_files(held.files) if file.file in needed and file not in assumed.files]
    taken = {file.file for file in assumed.files}
    names = {file.file: f"{file.file} (earlier version {file.sha256[:8]})" for file in old_files if file.file in taken}

    rows = [row for row in assumed.rows if row.scenario not in kept]
    rows += [row._replace(file=names.get(row.file, row.file)) for row in old_rows]
    files = {file for file in held.files if file not in own_files(held.files)} | set(assumed.files)
    files |= {replace(file, file=names.get(file.file, file.file)) for file in old_files}
    notices = [notice for (notice,) in connection.execute("from raw.notices").fetchall()]
    notices = [notice for notice in notices if not is_about(notice, own_files(held.files))] + assumed.notices

    _refill(connection, "assumptions", rows)
    _refill(connection, "own_regions", assumed.regions)
    _refill(connection, "source_files", [astuple(file) for file in sorted(files, key=lambda file: file.file)])
    _refill(connection, "notices", [(notice,) for notice in notices])
    # These tables may now match no folder, so plain dbt must read its own again.
    connection.execute("update raw.landing set fingerprint = ''")


def _refill(connection: DuckDBPyConnection, table: str, rows: Sequence[tuple[object, ...]]) -> None:
    """A table that was replaced would no longer be known as ours."""
    connection.execute(f"truncate raw.{table}")
    if columns := [list(column) for column in zip(*rows, strict=True)]:
        connection.execute(f"insert into raw.{table} select {', '.join(['unnest(?)'] * len(columns))}", columns)
