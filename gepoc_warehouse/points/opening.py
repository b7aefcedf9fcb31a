"""Read a warehouse that the calling program may have open already, as a notebook often has."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
from duckdb import DuckDBPyConnection

from gepoc_warehouse.database import connect
from gepoc_warehouse.errors import GepocError

Database = Path | str | DuckDBPyConnection

# DuckDB's refusals to open a file twice in one process with different settings.
_OPEN_IN_THIS_PROCESS = (duckdb.ConnectionException, duckdb.ResourceInUseException)
_COPY = "import shutil, sys; [shutil.copy(file, sys.argv[1]) for file in sys.argv[2:]]"


@contextmanager
def opened(database: Database) -> Iterator[DuckDBPyConnection]:
    """A connection of the caller's stays open."""
    with ExitStack() as stack:
        yield database if isinstance(database, DuckDBPyConnection) else _open(Path(database), stack)


def _open(path: Path, stack: ExitStack) -> DuckDBPyConnection:
    try:
        return stack.enter_context(connect(path))
    except GepocError as error:
        if not isinstance(error.__cause__, _OPEN_IN_THIS_PROCESS):
            raise
    with suppress(*_OPEN_IN_THIS_PROCESS):
        return stack.enter_context(duckdb.connect(path.absolute()))  # joins a connection with the default settings
    # Nothing tells which other settings the caller chose.
    folder = Path(stack.enter_context(TemporaryDirectory(prefix="gepoc-points-")))
    return stack.enter_context(connect(_copy(path.resolve(), folder)))


def _copy(path: Path, folder: Path) -> Path:
    """In another process, because closing the file in this one would release the caller's lock on it."""
    files = [file for file in (path, path.with_name(f"{path.name}.wal")) if file.exists()]
    copying = subprocess.run([sys.executable, "-I", "-c", _COPY, folder, *files], capture_output=True, text=True)
    if copying.returncode:
        cause = copying.stderr.strip().rpartition("\n")[2]
        raise GepocError(
            f"{path} is open in this program, and no copy could be made ({cause}). "
            "Pass your connection in place of the path."
        )
    return folder / path.name
