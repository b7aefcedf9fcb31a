"""What a database was built from, and which scenarios it holds."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from gepoc_sources.readers.checks.assumptions import Assumption
from gepoc_sources.readers.folder import SourceFile
from gepoc_warehouse.bookkeeping.release import recorded_release, this_release
from gepoc_warehouse.bookkeeping.scenarios import Scenario, landed_assumptions
from gepoc_warehouse.bookkeeping.settings import held_scenarios
from gepoc_warehouse.errors import GepocError

OwnRegion = tuple[str, str, int]  # its grouping, its name and a member's code


class WholeBuildNeededError(GepocError):
    def __init__(self, cause: str) -> None:
        super().__init__(f"A whole build is needed, because {cause}. Run `gepoc build`, and then this command again.")


@dataclass(frozen=True)
class Held:
    variables: dict[str, Any]
    scenarios: dict[str, Scenario]  # the chosen one first
    assumptions: list[Assumption]
    regions: list[OwnRegion]
    files: list[SourceFile]
    left_out: frozenset[str]


def read_held(connection: DuckDBPyConnection, database: Path) -> Held:
    """Raises for a database that can take no further scenario."""

    def rows(query: str) -> list[tuple[Any, ...]]:
        return connection.execute(query).fetchall()

    if rows("select method from model_constants") == [("paper",)]:
        raise GepocError(
            f"{database} was built with the paper's method, which holds one scenario. Several need the refined "
            "method: run `gepoc build --var method=refined`, and then this command again. "
            "Under either method, `gepoc build` reads your own regions."
        )
    if recorded_release(connection) != this_release():
        raise WholeBuildNeededError(f"another release of gepoc built {database}, or a part of it")
    [(variables, left_out)] = rows("select as_json, left_out from raw.variables, raw.landing")
    return Held(
        json.loads(variables),
        held_scenarios(connection),
        assumptions=landed_assumptions(connection),
        regions=sorted(rows("from raw.own_regions")),
        files=[SourceFile(*row) for row in rows("from raw.source_files order by all")],
        left_out=frozenset(left_out.replace(",", " ").split()),
    )
