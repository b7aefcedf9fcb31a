"""The `--var NAME=VALUE` options of a build."""

import json
import re
import textwrap
from collections.abc import Callable, Iterable
from contextlib import suppress

import yaml

from gepoc_warehouse.errors import UsageError
from python_udfs.names import suggestion
from python_udfs.project import PROJECT_DIR

_PROJECT_FILE = PROJECT_DIR / "dbt_project.yml"
# A member of a list ends at the next comma, unless it stands in quotes.
_MEMBER = re.compile(r"""\s*(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')\s*(?=,|$)|[^,]+""")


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
    """Names are text, and other values YAML, as in dbt. A misspelt name is refused, where dbt would ignore it."""
    known = default_variables()
    variables: dict[str, object] = {}
    for assignment in assignments:
        name, equals, text = assignment.partition("=")
        if not equals:
            raise UsageError(f"--var {assignment}: write NAME=VALUE.")
        if name not in known:
            raise UsageError(f"--var {name}: no such variable.{suggestion(name, known)}")
        try:
            variables[name] = _READERS.get(name, yaml.safe_load)(text)
        except (yaml.YAMLError, ValueError):  # the latter for what looks like a date and is none
            raise UsageError(f"--var {name}: cannot read the value {text!r}.") from None
    return variables


def _name_in(text: str) -> str:
    """As it was typed, but for the quotes that YAML would need around it."""
    text = text.strip()
    if re.fullmatch(r"""(['"]).*\1""", text):
        with suppress(yaml.YAMLError):
            if isinstance(quoted := yaml.safe_load(text), str):
                return quoted
    return text


def _names_in(text: str) -> list[str]:
    """One name, or several in brackets."""
    listed = re.fullmatch(r"\s*\[(.*)\]\s*", text, re.DOTALL)
    return [_name_in(member) for member in (_MEMBER.findall(listed[1]) if listed else [text]) if member.strip()]


_READERS: dict[str, Callable[[str], object]] = {
    "method": _name_in,
    "scenario": _name_in,
    "further_scenarios": _names_in,
}
