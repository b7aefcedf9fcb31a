"""A dbt command that prints its events as JSON, and ends when the `gepoc` that started it is killed.

It loads dbt, and then reads its order from standard input. From then on gepoc holds a file lock,
which every system frees when its process ends. A thread that waited on standard input instead would hang the import of
NumPy on Windows (numpy/numpy#24290).
"""

import json
import os
import sys
import threading
from typing import Any

from filelock import FileLock

from python_udfs.garbage import collect_garbage_rarely, lasting_objects


def _exit_when_freed(lock: str) -> None:
    with FileLock(lock).acquire(poll_interval=0.2):
        os._exit(1)


def _run() -> bool:
    with lasting_objects():
        from dbt.artifacts.schemas.run import RunExecutionResult
        from dbt.cli.exceptions import DbtUsageException
        from dbt.cli.main import dbtRunner
        from dbt_common.events.base_types import EventMsg
        from dbt_common.events.functions import msg_to_json

        import gepoc_warehouse.bookkeeping.dbt_plugin  # noqa: F401  (dbt would load it later)

    order = json.loads(sys.stdin.readline() or sys.exit(1))
    threading.Thread(target=_exit_when_freed, args=[order["lock"]], daemon=True).start()
    os.environ.update(order["environment"])
    os.chdir(order["folder"])

    def pass_on(event: EventMsg) -> None:
        """dbt's own JSON log would also format the many thousand debug events that it does not print."""
        if event.info.level != "debug":
            print(f"{msg_to_json(event)}\n", end="", flush=True)  # in one piece, as threads share the stream

    manifest: Any = None
    if order["parses_ahead"]:
        manifest = dbtRunner().invoke(["parse", "--no-write-json", *order["options"]]).result  # a fault shows below
    if not sys.stdin.readline():
        return False
    outcome = dbtRunner(manifest, [pass_on]).invoke([*order["command"], *order["options"]])
    if isinstance(outcome.result, RunExecutionResult):
        outcome.result.write("target/run_results.json")  # even under --no-write-json
    if isinstance(outcome.exception, DbtUsageException):  # the only fault that is no event
        raise outcome.exception
    return outcome.success


if __name__ == "__main__":
    collect_garbage_rarely()
    sys.exit(not _run())
