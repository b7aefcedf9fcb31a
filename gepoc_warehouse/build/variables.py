"""The `--var NAME=VALUE` options of a build."""

import json
import re
import textwrap
from collections.abc import Iterable

import yaml

from gepoc_warehouse.errors import UsageError
from python_udfs.project import PROJECT_DIR
from python_udfs.variables import suggestion

_PROJECT_FILE = PROJECT_DIR / "dbt_project.yml"


def default_variables() -> dict[str, object]:
    return dict(yaml.safe_load(_PROJECT_FILE.read_text(encoding="utf-8"))["vars"])


def describe_variables() -> str:
    """Each var with its default, and with the comment above it in dbt_project.yml as its meaning."""
    project = _PROJECT_FILE.read_text(encoding="utf-8")
    comments = {name: comment for comment, name in re.findall(r"^((?:  #.*\n)+)  (\w+):", project, re.MULTILINE)}
    lines = ["vars, with their defaults (as in --var method=refined):"]
    for name, default in default_variables().items():
        meaning = " ".join(line.strip(" #") for line in comments.get(name, "").splitlines())
        lines.append(f"  {name}={default if isinstance(default, str) else json.dumps(default)}")
        lines += textwrap.wrap(meaning, 78, initial_indent=" " * 6, subsequent_indent=" " * 6)
    return "\n".join(lines)


def parse_variables(assignments: Iterable[str]) -> dict[str, object]:
    """Values are YAML, as in dbt. A misspelt name is refused, where dbt would ignore it."""
    known = default_variables()
    variables: dict[str, object] = {}
    for assignment in assignments:
        name, equals, text = assignment.partition("=")
        if not equals:
            raise UsageError(f"--var {assignment}: write NAME=VALUE.")
        if name not in known:
            raise UsageError(f"--var {name}: no such variable.{suggestion(name, known)}")
        try:
            variables[name] = yaml.safe_load(text)
        except yaml.YAMLError:
            raise UsageError(f"--var {name}: cannot read the value {text!r}.") from None
    return variables
