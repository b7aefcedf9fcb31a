"""Turn dbt's events and results into what a person needs to know."""

import json
import re
import sys
from pathlib import Path, PureWindowsPath
from typing import Any

import duckdb

from gepoc_warehouse.dbt_process.runner import Event

# dbt counts the exposures too, though it has nothing to do for them.
_FINISHED_STEPS = {"LogModelResult", "LogTestResult", "LogSeedResult", "LogNodeNoOpResult"}
_ROWS_SHOWN = 5
# Any other subject is called after its folder.
_SUBJECTS = {
    "seeds": "code lists",
    "staging": "published figures",
    "external_migration": "migration to and from abroad",
    "internal_flows": "moves within Austria",
    "internal_migration": "moves within Austria",
    "counts": "counted figures",
    "planning": "scenarios",
    "balance": "population balance",
    "geography": "borders",
    "provenance": "record of sources",
    "validation": "test simulations",
}


class Progress:
    """Shows how far dbt is: on one line in a terminal, every tenth of the way in a log."""

    def __init__(self) -> None:
        self.done = 0
        self.errors: list[str] = []
        self._subjects: dict[str, str] = {}
        self._seconds: dict[str, float] = {}

    def __call__(self, event: Event) -> None:
        if event["info"]["level"] == "error":
            self.errors.append(event["info"]["msg"])
        if event["info"]["name"] not in _FINISHED_STEPS:
            return
        data = event["data"]
        self.done += 1
        total = max(int(data.get("total") or data.get("num_models") or 0), self.done)
        percent, subject = f"  {self.done * 100 // total:3}%", self._subject_of(data)
        self._seconds[subject] = self._seconds.get(subject, 0) + data.get("execution_time", 0)
        if sys.stdout.isatty():
            is_last = self.done == total
            print(f"\r\033[K{percent}  {'done' if is_last else subject}", end="\n" if is_last else "", flush=True)
        elif self.done * 10 // total > (self.done - 1) * 10 // total:
            # dbt takes the subjects in turns, so a line names those that took longest since the last.
            print(
                f"{percent}  {', '.join(sorted(self._seconds, key=lambda name: -self._seconds[name])[:3])}", flush=True
            )
            self._seconds.clear()

    def _subject_of(self, data: dict[str, Any]) -> str:
        """A model's subject is its folder, and a test has the subject of its model."""
        node = data["node_info"]
        if node["resource_type"] in ("test", "exposure"):
            return self._subjects.get(data.get("attached_node", ""), "cross-checks")
        path = PureWindowsPath(node["node_path"])  # takes either kind of slash
        folder = (
            "seeds" if node["resource_type"] == "seed" else "staging" if "staging" in path.parts else path.parent.name
        )
        self._subjects[node["unique_id"]] = _SUBJECTS.get(folder, folder.replace("_", " "))
        return self._subjects[node["unique_id"]]


def read_results(work_dir: Path) -> list[dict[str, Any]]:
    try:
        return list(json.loads((work_dir / "target" / "run_results.json").read_bytes())["results"])
    except (FileNotFoundError, ValueError):  # dbt did not get that far, or the disk is full
        return []


def explain(result: dict[str, Any], database: Path) -> str:
    """One failed or warning step, with the rows that a test found."""
    kind, _, name = result["unique_id"].split(".")[:3]
    if kind == "test" and result["status"] != "error":
        rows = _failing_rows(result["compiled_code"], database)
        return f"{name}: {result['failures']} row(s)\n{rows}"
    return f"{name}: {_cause(result['message'] or '')}"


def _failing_rows(query: str, database: Path) -> str:
    try:
        with duckdb.connect(database, read_only=True) as connection:
            rows = connection.sql(query).limit(_ROWS_SHOWN)
            pairs = [zip(rows.columns, row, strict=True) for row in rows.fetchall()]
    except duckdb.Error as error:
        return f"    (the rows cannot be shown: {error})"
    return "\n".join("    " + ", ".join(f"{name} {value}" for name, value in row) for row in pairs)


def _cause(message: str) -> str:
    """The last exception of a Python model's traceback; any other message as it is."""
    raised = re.findall(r"\w+(?:Error|Exception): (.*)", message) if "Traceback" in message else []
    return raised[-1] if raised else message.strip()
