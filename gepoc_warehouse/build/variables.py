"""The `--var NAME=VALUE` options of a build."""

from collections.abc import Iterable

import yaml

from gepoc_warehouse.errors import UsageError
from python_udfs.project import PROJECT_DIR
from python_udfs.variables import suggestion


def default_variables() -> dict[str, object]:
    return dict(yaml.safe_load((PROJECT_DIR / "dbt_project.yml").read_text(encoding="utf-8"))["vars"])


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
