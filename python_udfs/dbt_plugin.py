"""The dbt-duckdb plugin behind the `land_raw_files` hook."""

import os
from pathlib import Path

import scipy.linalg  # noqa: F401  (loads its BLAS, so that the limit below reaches it)
from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection
from threadpoolctl import threadpool_limits

from python_udfs.landing import has_landed, land
from python_udfs.raw_folder import open_raw_folder
from python_udfs.readers import RawDataError
from python_udfs.readers.leaving_out import sources_named


class Plugin(BasePlugin):
    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        # The kernels' matrices are tiny. Threads only wait for each other, five times over on a busy machine.
        threadpool_limits(1, user_api="blas")

        def land_raw_files(is_partial_run: bool) -> str:
            """Land the raw folder, and return what is wrong with it: nothing, if all is well."""
            named = os.environ.get("GEPOC_RAW_DIR")
            try:
                with conn.cursor() as cursor:
                    if named or not (is_partial_run and has_landed(cursor)):
                        with open_raw_folder(Path(named) if named else None) as folder:
                            land(cursor, folder, sources_named())
            except (RawDataError, ValueError) as error:
                return str(error)
            return ""

        conn.create_function("land_raw_files", land_raw_files, side_effects=True)
