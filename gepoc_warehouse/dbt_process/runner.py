"""Run dbt on this project from any directory, without writing into the project."""

import json
import os
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from filelock import FileLock

from gepoc_warehouse.dbt_process.kept_parse import kept_parse
from gepoc_warehouse.dbt_process.loading import dbt_process
from python_udfs.project import PROJECT_DIR

Event = dict[str, Any]


def run_on(
    database: Path,
    arguments: Sequence[str],
    variables: Mapping[str, object],
    environment: Mapping[str, str],
    on_event: Callable[[Event], None],
    kept: Collection[str] = (),
    meanwhile: Callable[[], None] | None = None,
) -> bool:
    """Run dbt beside `database`. The `kept` scenarios stay as they are.

    Any change of dbt's vars or of the database's path would void its parse. So dbt gets only what shapes the graph, and
    the plugin gets all.
    """
    shape = {"method": variables.get("method", "paper"), "backtest_from": bool(variables.get("backtest_from"))}
    order = json.dumps({"variables": {"backtest_from": None, **variables}, "kept": sorted(kept)}, default=str)
    own = {"GEPOC_DATABASE": database.name, "GEPOC_ORDER": order}
    limit = (os.environ | dict(environment)).get("GEPOC_MEMORY_LIMIT")
    with kept_parse(database.parent / "target", PROJECT_DIR, shape, database.name, limit):
        return run_dbt(
            [*arguments, "--no-write-json"], database.parent, {**environment, **own}, on_event, shape, meanwhile
        )


def run_dbt(
    arguments: Sequence[str],
    work_dir: Path,
    environment: Mapping[str, str],
    on_event: Callable[[Event], None],
    variables: Mapping[str, object] | None = None,
    meanwhile: Callable[[], None] | None = None,
) -> bool:
    """Pass each of dbt's log events to `on_event`, and return whether dbt succeeded.

    dbt parses the project while `meanwhile` runs, and opens the database only after it.
    """
    lock = work_dir.absolute() / "parent.lock"
    order = {
        "lock": str(lock),
        "folder": str(work_dir.absolute()),
        "environment": dict(environment),
        "command": list(arguments),
        "parses_ahead": meanwhile is not None,
        "options": [
            *("--vars", json.dumps(variables or {})),
            *("--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR)),
            *("--target-path", str(lock.with_name("target")), "--log-path", str(lock.with_name("logs"))),
            *("--log-level", "none", "--log-level-file", "none", "--no-use-colors"),
        ],
    }
    with FileLock(lock), dbt_process() as process:
        assert process.stdin is not None and process.stdout is not None
        try:
            with suppress(OSError):  # a child that could not start says why in its output
                print(json.dumps(order), file=process.stdin, flush=True)
            if meanwhile:
                meanwhile()
            with suppress(OSError):
                print("go", file=process.stdin, flush=True)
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
