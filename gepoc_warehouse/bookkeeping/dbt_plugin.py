"""The dbt-duckdb plugin behind the hooks that begin and end a run."""

import json
import os
import sys
from pathlib import Path
from typing import Any

import scipy.linalg  # noqa: F401  (loads its BLAS, so that the limit below reaches it)
from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError
from duckdb import DuckDBPyConnection
from threadpoolctl import threadpool_limits

from gepoc_sources.readers import RawDataError
from gepoc_sources.readers.leaving_out import sources_named
from gepoc_warehouse.bookkeeping.dbt_run import Model, finish_run, prepare_run, prepare_seeding
from python_udfs.project import why_unwritable
from python_udfs.workers import WORKERS


class Plugin(BasePlugin):
    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        if "#" in (named := os.environ.get("GEPOC_DATABASE", "")):
            creds.path = str(Path(named).absolute())  # profiles.yml had to hide its folders
        if cause := why_unwritable(Path(creds.path)):
            raise DbtRuntimeError(cause)

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        threadpool_limits(1, user_api="blas")  # as in the workers, so that results do not depend on who computes them
        WORKERS.allow()
        sys.setswitchinterval(0.0005)  # DuckDB and NumPy give the interpreter away often, and must not wait long for it

        def prepare(graph: str, variables: str, command: str, is_empty: bool) -> str:
            """Takes JSON, and returns what stands in the run's way: nothing, if all is well."""
            named = os.environ.get("GEPOC_RAW_DIR")
            folder, nodes = Path(named) if named else None, [Model(**node) for node in json.loads(graph)]
            order = json.loads(os.environ.get("GEPOC_ORDER") or "{}")  # from dbt_process/runner.py
            asked, kept = json.loads(variables) | order.get("variables", {}), order.get("kept", [])
            try:
                with conn.cursor() as cursor:
                    if command == "seed":
                        prepare_seeding(cursor, nodes)
                    else:
                        prepare_run(cursor, nodes, asked, folder, sources_named(), is_empty, sys.argv, kept)
            except (RawDataError, ValueError) as error:
                return str(error)
            return ""

        def finish(rebuilt: str) -> bool:
            with conn.cursor() as cursor:
                finish_run(cursor, json.loads(rebuilt))
            return True

        conn.create_function("prepare_run", prepare, side_effects=True)
        conn.create_function("finish_run", finish, side_effects=True)
