"""Build and test a warehouse beside its target, and put it in place only if all passed."""

import json
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import duckdb
import pyarrow as pa
from filelock import FileLock, Timeout

from gepoc_warehouse.build.progress import Progress, explain, read_results
from gepoc_warehouse.build.replacing import check_replaceable, put_in_place
from gepoc_warehouse.build.variables import default_variables
from gepoc_warehouse.dbt_process.runner import run_dbt
from gepoc_warehouse.errors import GepocError
from python_udfs.landing import write_tables
from python_udfs.project import DEFAULT_MEMORY_LIMIT, STORAGE_VERSION
from python_udfs.raw_folder import chosen_raw_folder
from python_udfs.readers import RawDataError, read_raw_folder
from python_udfs.variables import VariableError, check_against_files, check_values


def build(
    raw_dir: Path | None,
    database: Path,
    variables: Mapping[str, object] | None = None,
    memory_limit: str | None = None,
    without: frozenset[str] = frozenset(),
) -> None:
    """Build `database` from `raw_dir`; without one, from `data/raw` or else the synthetic sample."""
    check_replaceable(database)
    variables = default_variables() | dict(variables or {})
    try:
        check_values(variables)
    except VariableError as error:
        raise GepocError(str(error)) from None
    target = database.resolve()
    with _work_dir_beside(target) as work_dir, chosen_raw_folder(raw_dir) as (folder, fill):
        draft = work_dir / "gepoc.duckdb"

        def read_files() -> None:
            print(f"Reading {folder if raw_dir or not folder.is_absolute() else 'the synthetic sample'}", flush=True)
            fill()
            _land(folder, without, draft, variables, memory_limit)
            print("Building and testing", flush=True)

        try:
            _build_and_test(folder, without, draft, variables, memory_limit, read_files)
        except (RawDataError, VariableError, GepocError, duckdb.Error) as error:
            raise GepocError(f"{error}\n{database} was left as it was.") from error
        put_in_place(draft, target)


@contextmanager
def _work_dir_beside(target: Path) -> Iterator[Path]:
    """On the target's file system, so that the last step is a rename. A killed build's remains go first."""
    target.parent.mkdir(parents=True, exist_ok=True)
    work_dir = target.with_name(f".{target.name}.build")
    try:
        with FileLock(target.with_name(f".{target.name}.lock"), blocking=False):
            shutil.rmtree(work_dir, ignore_errors=True)
            work_dir.mkdir()
            try:
                yield work_dir
            finally:
                shutil.rmtree(work_dir, ignore_errors=True)
    except Timeout:
        raise GepocError(f"Another build of {target} is running. Wait for it to end.") from None


def _land(
    folder: Path, without: frozenset[str], draft: Path, variables: Mapping[str, object], memory_limit: str | None
) -> None:
    with duckdb.connect(draft, config={"storage_compatibility_version": STORAGE_VERSION}) as connection:
        connection.execute("set memory_limit = ?", [memory_limit or DEFAULT_MEMORY_LIMIT])
        write_tables(connection, read_raw_folder(folder, without))
        check_against_files(variables, connection)
    pa.default_memory_pool().release_unused()  # from here on, this process only waits for dbt


def _build_and_test(
    folder: Path,
    without: frozenset[str],
    draft: Path,
    variables: Mapping[str, object],
    memory_limit: str | None,
    read_files: Callable[[], None],
) -> None:
    progress = Progress()
    has_passed = run_dbt(
        # Unit tests check the SQL on rows of their own, which no user's data can change.
        ["build", "--exclude-resource-type=unit_test", "--no-write-json", "--vars", json.dumps(variables, default=str)],
        draft.parent,
        {"GEPOC_RAW_DIR": str(folder.resolve()), "GEPOC_DATABASE": str(draft), "GEPOC_WITHOUT": ",".join(without)}
        | ({"GEPOC_MEMORY_LIMIT": memory_limit} if memory_limit else {}),
        progress,
        meanwhile=read_files,
    )
    results = read_results(draft.parent)
    for result in results:
        if result["status"] == "warn":
            print(f"Warning: {explain(result, draft)}")
    if not has_passed:
        failures = [explain(result, draft) for result in results if result["status"] in ("error", "fail")]
        raise GepocError("\n".join(["The build failed.", *(failures or progress.errors)]))
    print(f"{sum(result['status'] == 'pass' for result in results)} tests passed.")
