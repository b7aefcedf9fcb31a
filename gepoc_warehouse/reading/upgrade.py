"""Give the database of an earlier release today's shape, by the temporary views of upgrade.toml."""

import tomllib
from contextlib import suppress
from pathlib import Path
from string import Template

from duckdb import CatalogException, DuckDBPyConnection

from python_udfs.project import read_seed


def marts_of(connection: DuckDBPyConnection) -> set[str]:
    return {name for (name,) in connection.execute("show tables").fetchall()}


def upgrade(connection: DuckDBPyConnection) -> None:
    """A temporary view hides the mart of its name, and lasts as long as the connection."""
    age_groups = ", ".join(str(tuple(row)) for row in read_seed("age_groups").to_numpy().tolist())
    text = Template(Path(__file__).with_suffix(".toml").read_text("utf-8")).substitute(age_groups=age_groups)
    remedies = tomllib.loads(text)
    empty = remedies.pop("empty")
    for mart in empty.keys() - marts_of(connection):
        connection.execute(f"create temp view {mart} as select {empty[mart]} limit 0")
    stored = marts_of(connection)
    [(database,)] = connection.execute("select replace(current_database(), '\"', '\"\"')").fetchall()
    for mart, remedy in remedies.items():
        added = remedy.get("columns", {})
        if mart in stored:
            held = connection.sql(f"from {mart}").columns if added else []
            added = {column: value for column, value in added.items() if column not in held}
            queries = [f'from "{database}".main.{mart}'] if added else []
        else:
            queries = remedy.get("queries", [])
        columns = ", ".join(["*", *(f"{value} as {column}" for column, value in added.items())])
        for query in queries:
            with suppress(CatalogException):
                connection.execute(f"create temp view {mart} as select {columns} from ({query})")
                if "function" in remedy:
                    connection.execute(f"create temp macro {remedy['function']}")
                break
