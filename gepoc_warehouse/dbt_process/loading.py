"""Start the process that runs dbt. This module imports little, so that a command can do so before all else."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

# glibc would hand each large array back to the system, and fetch the next one page by page.
_KEEPING_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(32 << 20), "MALLOC_TRIM_THRESHOLD_": str(128 << 20)}

_waiting: list[subprocess.Popen[str]] = []


@contextmanager
def dbt_loading() -> Iterator[None]:
    """dbt takes seconds to load. So it does that meanwhile, for a run that may follow in this block."""
    _waiting.append(_start())
    try:
        yield
    finally:
        while _waiting:
            with _waiting.pop() as unused:
                unused.kill()


def dbt_process() -> subprocess.Popen[str]:
    return _waiting.pop() if _waiting else _start()


def _start() -> subprocess.Popen[str]:
    # Settings meant for the user's own dbt projects must not steer this one.
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "gepoc_warehouse.dbt_process.child"],
        env=_KEEPING_MEMORY | inherited | {"DBT_SEND_ANONYMOUS_USAGE_STATS": "false", "PYTHONUTF8": "1"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
