"""Run dbt on this project from any directory, without writing into the project."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from filelock import FileLock

from python_udfs.project import PROJECT_DIR

Event = dict[str, Any]


def run_dbt(
    arguments: Sequence[str],
    work_dir: Path,
    environment: Mapping[str, str],
    on_event: Callable[[Event], None],
) -> bool:
    """Pass each of dbt's log events to `on_event`, and return whether dbt succeeded."""
    lock = work_dir.absolute() / "parent.lock"
    command = [
        *(sys.executable, "-P", "-m", "gepoc_warehouse.dbt_process.child", str(lock)),
        *arguments,
        *("--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR)),
        *("--target-path", str(work_dir / "target"), "--log-path", str(work_dir / "logs")),
        *("--log-level", "none", "--log-level-file", "none", "--no-use-colors", "--no-partial-parse"),
    ]
    # Settings meant for the user's own dbt projects must not steer this one.
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    own = {"DBT_SEND_ANONYMOUS_USAGE_STATS": "false", "PYTHONUTF8": "1"}
    with (
        FileLock(lock),
        subprocess.Popen(
            command,
            cwd=work_dir,
            env=inherited | own | dict(environment),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as process,
    ):
        assert process.stdout is not None
        try:
            for line in process.stdout:
                on_event(_parse(line))
        except BaseException:
            process.kill()
            raise
    return process.returncode == 0


def _parse(line: str) -> Event:
    try:
        event: Event = json.loads(line)
        if "info" in event:
            return event
    except (ValueError, TypeError):
        pass
    return {"info": {"name": "PlainText", "level": "error", "msg": line.rstrip()}, "data": {}}
