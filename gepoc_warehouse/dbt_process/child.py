"""A dbt command that prints its events as JSON, and ends when the `gepoc` that started it is killed.

gepoc holds a file lock, which every system frees when its process ends. Waiting on standard input instead would
hang the import of NumPy on Windows (numpy/numpy#24290).
"""

import os
import sys
import threading

from filelock import FileLock

from python_udfs.garbage import collect_garbage_rarely, lasting_objects


def _exit_when_freed(lock: str) -> None:
    with FileLock(lock).acquire(poll_interval=0.2):
        os._exit(1)


def _run(arguments: list[str]) -> bool:
    with lasting_objects():
        from dbt.artifacts.schemas.run import RunExecutionResult
        from dbt.cli.exceptions import DbtUsageException
        from dbt.cli.main import dbtRunner
        from dbt_common.events.base_types import EventMsg
        from dbt_common.events.functions import msg_to_json

    def pass_on(event: EventMsg) -> None:
        """dbt's own JSON log would also format the many thousand debug events that it does not print."""
        if event.info.level != "debug":
            print(f"{msg_to_json(event)}\n", end="", flush=True)  # in one piece, as threads share the stream

    outcome = dbtRunner(callbacks=[pass_on]).invoke(arguments)
    if isinstance(outcome.result, RunExecutionResult):
        outcome.result.write("target/run_results.json")  # even under --no-write-json
    if isinstance(outcome.exception, DbtUsageException):  # the only fault that is no event
        raise outcome.exception
    return outcome.success


if __name__ == "__main__":
    threading.Thread(target=_exit_when_freed, args=[sys.argv[1]], daemon=True).start()
    collect_garbage_rarely()
    sys.exit(not _run(sys.argv[2:]))
