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
    """Run dbt beside `database`, pass each of its log events to `on_event`, and return whether it succeeded.

    The `kept` scenarios stay as they are. dbt parses the project while `meanwhile` runs, and opens the database only
    after it. Any change of dbt's vars or of the database's path would void its parse. So dbt gets only what shapes the
    graph, and the plugin gets all.
    """
    folder = database.parent.absolute()
    lock, target = folder / "parent.lock", folder / "target"
    shape = {"method": variables.get("method", "paper"), "backtest_from": bool(variables.get("backtest_from"))}
    for_plugin = json.dumps({"variables": {"backtest_from": None, **variables}, "kept": sorted(kept)}, default=str)
    order = {
        "lock": str(lock),
        "folder": str(folder),
        "environment": {**environment, "GEPOC_DATABASE": database.name, "GEPOC_ORDER": for_plugin},
        "command": list(arguments),
        "parses_ahead": meanwhile is not None,
        "options": [
            *("--vars", json.dumps(shape)),
            *("--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR)),
            *("--target-path", str(target), "--log-path", str(folder / "logs")),
            *("--log-level", "none", "--log-level-file", "none", "--no-use-colors"),
        ],
    }
    limit = (os.environ | dict(environment)).get("GEPOC_MEMORY_LIMIT")
    with kept_parse(target, PROJECT_DIR, shape, database.name, limit), FileLock(lock), dbt_process() as process:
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
