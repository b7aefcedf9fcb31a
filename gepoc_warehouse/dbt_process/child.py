"""dbt's own command line, which ends when the `gepoc` that started it is killed.

gepoc holds a file lock, which every system frees when its process ends. Waiting on standard input instead would
hang the import of NumPy on Windows (numpy/numpy#24290).
"""

import os
import sys
import threading

from filelock import FileLock

from python_udfs.garbage import collect_garbage_rarely


def _exit_when_freed(lock: str) -> None:
    with FileLock(lock).acquire(poll_interval=0.2):
        os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_exit_when_freed, args=[sys.argv.pop(1)], daemon=True).start()
    collect_garbage_rarely()
    from dbt.cli.main import cli

    cli()
