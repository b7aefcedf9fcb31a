"""What a database was built from, and which scenarios it holds."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from gepoc_sources.readers.checks.assumptions import Assumption
from gepoc_sources.readers.folder import SourceFile
from gepoc_warehouse.bookkeeping.release import recorded_release, this_release
from gepoc_warehouse.errors import GepocError

OwnRegion = tuple[str, str, int]  # its grouping, its name and a member's code


class WholeBuildNeededError(GepocError):
    def __init__(self, cause: str) -> None:
        super().__init__(f"A whole build is needed, because {cause}. Run `gepoc build`, and then this command again.")


@dataclass(frozen=True)
class Held:
    variables: dict[str, Any]
    chosen: str
    further: list[str]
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
    chosen, *further = (name for (name,) in rows("select scenario from scenarios order by is_chosen desc, scenario"))
    [(variables, left_out)] = rows("select as_json, left_out from raw.variables, raw.landing")
    return Held(
        json.loads(variables),
        chosen,
        further,
        assumptions=[Assumption(*row) for row in rows("from raw.assumptions order by all")],
        regions=sorted(rows("from raw.own_regions")),
        files=[SourceFile(*row) for row in rows("from raw.source_files order by all")],
        left_out=frozenset(left_out.replace(",", " ").split()),
    )
