"""Which code built a database. The version number does not tell, since it stays the same from commit to commit."""

import hashlib
from pathlib import Path

from duckdb import CatalogException, DuckDBPyConnection

from gepoc_sources.checksums import sha256_of_text
from gepoc_warehouse.bookkeeping.relation_record import Relation
from python_udfs import project

RELEASE = Relation("raw", "release", "table")
_SUFFIXES = (".csv", ".py", ".sql", ".toml", ".yml")


def this_release() -> str:
    """A digest of all that decides the rows of a model. It is the same for a checkout and for its wheel."""
    folders = [project.PROJECT_DIR / name for name in ("macros", "models", "seeds")]
    packages = Path(project.__file__).parents[1]
    folders += [Path(__file__).parent, *(packages / name for name in ("gepoc_places", "gepoc_sources", "python_udfs"))]
    files = [project.PROJECT_DIR / "dbt_project.yml", project.PROJECT_DIR / "profiles.yml"]
    files += [path for folder in folders for path in folder.rglob("*") if path.suffix in _SUFFIXES and path.is_file()]
    return hashlib.sha256(repr(sorted({(path.name, sha256_of_text(path)) for path in files})).encode()).hexdigest()


def recorded_release(connection: DuckDBPyConnection) -> str | None:
    """Nothing if the release kept no record, or if several had a part in the database."""
    try:
        [(digest,)] = connection.execute(f"select digest from {RELEASE}").fetchall()
    except CatalogException:
        return None
    return str(digest) if digest else None


def record_release(connection: DuckDBPyConnection, digest: str | None) -> None:
    connection.execute(f"create or replace table {RELEASE} as select ?::varchar as digest", [digest])
