"""dbt reads `--vars` as YAML, where `1.10` is the number 1.1, and `low #2` is `low` with a comment."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

import yaml
from duckdb import DuckDBPyConnection

from gepoc_warehouse.bookkeeping.variables import VariableError
from python_udfs.names import official_variant


def require_scenarios_as_typed(command_line: Sequence[str], connection: DuckDBPyConnection) -> None:
    """A name cannot be put right, because dbt has parsed the project with it. `connection` holds the landed files."""
    own = {name for (name,) in connection.execute("select distinct scenario from raw.assumptions").fetchall()}
    for typed, read in _unquoted_scenarios(command_line):
        is_number_of_variant = typed.isdecimal() and official_variant(read) and int(typed) == int(str(read))
        is_harmless = re.search(r"\s#", typed) or is_number_of_variant or read is None
        if typed.lower() != str(read).lower() and (typed.lower() in own or not is_harmless):
            raise VariableError(f'dbt reads the scenario {typed} as "{read}". Put the name in quotes: "{typed}"')


def _unquoted_scenarios(command_line: Sequence[str]) -> Iterator[tuple[str, object]]:
    """Each name in the last `--vars`, without and with what YAML takes for a comment, beside what dbt reads."""
    words = [part for word in command_line for part in (word.split("=", 1) if word.startswith("--vars=") else [word])]
    text = dict(pairwise(words)).get("--vars", "")
    mapping = yaml.compose(text)
    for key, value in mapping.value if isinstance(mapping, yaml.MappingNode) else []:
        for node in value.value if isinstance(value, yaml.SequenceNode) else [value]:
            if key.value in ("scenario", "further_scenarios") and isinstance(node, yaml.ScalarNode) and not node.style:
                read = yaml.safe_load(yaml.serialize(node))
                yield node.value, read
                if comment := re.match(r"[ \t]+#.*", text[node.end_mark.index :]):
                    yield node.value + comment[0].rstrip(), read
