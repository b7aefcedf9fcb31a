"""Build and test a warehouse beside its target, and put it in place only if all passed."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

import duckdb
import pyarrow as pa

from gepoc_sources.raw_folder import DEFAULT_RAW_DIR, holds_files, open_raw_folder
from gepoc_sources.readers import RawDataError, read_raw_folder
from gepoc_warehouse.bookkeeping.landing import write_tables
from gepoc_warehouse.bookkeeping.variables import VariableError, check_against_files, check_values
from gepoc_warehouse.build.draft import draft_of
from gepoc_warehouse.build.models import build_and_test
from gepoc_warehouse.build.variables import default_variables
from gepoc_warehouse.errors import GepocError
from python_udfs.project import DEFAULT_MEMORY_LIMIT, STORAGE_VERSION


def build(
    raw_dir: Path | None,
    database: Path,
    variables: Mapping[str, object] | None = None,
    memory_limit: str | None = None,
    without: frozenset[str] = frozenset(),
) -> None:
    """Build `database` from `raw_dir`; without one, from `data/raw` or else the synthetic sample."""
    variables = default_variables() | dict(variables or {})
    try:
        check_values(variables)
    except VariableError as error:
        raise GepocError(str(error)) from None
    is_sample = raw_dir is None and not holds_files(DEFAULT_RAW_DIR)
    with draft_of(database) as draft, open_raw_folder(raw_dir) as folder:
        environment = {"GEPOC_RAW_DIR": str(folder.resolve()), "GEPOC_WITHOUT": ",".join(without)}
        try:
            print(f"Reading {'the synthetic sample' if is_sample else folder}", flush=True)
            land = partial(_land, folder, without, draft, variables, memory_limit)
            build_and_test(draft, variables, environment, memory_limit, meanwhile=land)
        except (RawDataError, VariableError, GepocError, duckdb.Error) as error:
            raise GepocError(f"{error}\n{database} was left as it was.") from error


def _land(
    folder: Path, without: frozenset[str], draft: Path, variables: Mapping[str, object], memory_limit: str | None
) -> None:
    with duckdb.connect(draft, config={"storage_compatibility_version": STORAGE_VERSION}) as connection:
        connection.execute("set memory_limit = ?", [memory_limit or DEFAULT_MEMORY_LIMIT])
        write_tables(connection, read_raw_folder(folder, without))
        check_against_files(variables, connection)
    pa.default_memory_pool().release_unused()  # from here on, this process only waits for dbt
    print("Building and testing", flush=True)
