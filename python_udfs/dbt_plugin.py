"""The dbt-duckdb plugin behind the `land_raw_files` hook."""

import gc
import json
import os
from pathlib import Path
from typing import Any

import scipy.linalg  # noqa: F401  (loads its BLAS, so that the limit below reaches it)
from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection
from filelock import FileLock
from threadpoolctl import threadpool_limits

from python_udfs.dbt_run import Model, prepare_run
from python_udfs.project import GATE_VARIABLE
from python_udfs.readers import RawDataError
from python_udfs.readers.leaving_out import sources_named
from python_udfs.workers import WORKERS


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        if gate := os.environ.get(GATE_VARIABLE):
            gc.freeze()  # this process is gepoc's own, and keeps the parsed project to its end
            with FileLock(gate):
                # The seeds and views that come first leave a core idle.
                WORKERS.warm_up("python_udfs.tables.references")

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        threadpool_limits(1, user_api="blas")  # as in the workers, so that results do not depend on who computes them
        WORKERS.allow()

        def prepare(models: str, variables: str) -> str:
            """Takes JSON, and returns what stands in the run's way: nothing, if all is well."""
            named = os.environ.get("GEPOC_RAW_DIR")
            graph = [Model(**model) for model in json.loads(models)]
            try:
                with conn.cursor() as cursor:
                    prepare_run(cursor, graph, json.loads(variables), Path(named) if named else None, sources_named())
            except (RawDataError, ValueError) as error:
                return str(error)
            return ""

        conn.create_function("prepare_run", prepare, side_effects=True)
