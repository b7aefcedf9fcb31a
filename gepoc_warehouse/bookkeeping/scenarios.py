"""What a scenario's name stands for: the user's scenarios that it is made of, the states behind them, and its end."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from gepoc_sources.readers.checks.assumptions import Assumption
from python_udfs.names import TREND, scenario_named
from python_udfs.project import TREND_YEARS, VIENNA


class Scenario(NamedTuple):
    scenario: str
    based_on: str | None
    lineage: list[str]  # the user's scenarios that it is made of, from itself on
    root: str | None  # the official variant or the built-in trend behind those
    horizon: int | None  # nothing if it ends with its official forecast
    digest: str  # of all the assumptions that it rests on


class Resolver:
    """`connection` holds the landed files. Their assumptions count, unless others are given."""

    def __init__(
        self, connection: DuckDBPyConnection, horizon: int | None = None, rows: Iterable[Assumption] | None = None
    ) -> None:
        self.horizon = horizon
        self.own: dict[str, list[Assumption]] = defaultdict(list)
        for row in landed_assumptions(connection) if rows is None else rows:
            self.own[row.scenario].append(row)
        [(last_count, has_forecast)] = connection.execute(
            "select year, exists(from raw.forecast_population where scenario = 'main') from raw.last_count"
        ).fetchall()
        self.last_count: int = last_count
        # A scenario with only housing needs its states from somewhere.
        self._usual_base = "main" if has_forecast else TREND

    def resolve(self, asked: object) -> Scenario:
        name = scenario_named(str(asked))
        lineage: list[str] = []
        root: str | None = name
        while root in self.own and root not in lineage:
            lineage.append(root)
            root = self._base_of(root)
        ends = [row.year + 1 for each in lineage for row in self.own[each] if row.region_code <= VIENNA]
        ends += [self.last_count + TREND_YEARS] * (root == TREND)
        values = [
            sorted((row.indicator, int(row.region_code), int(row.year), float(row.value)) for row in self.own[each])
            for each in lineage
        ]
        digest = hashlib.sha256(repr((lineage, root, values)).encode()).hexdigest()
        based_on = self._base_of(name) if lineage else None
        return Scenario(name, based_on, lineage, root, self.horizon or max(ends, default=None), digest)

    def _base_of(self, name: str) -> str | None:
        rows = self.own[name]
        is_local = all(row.region_code > VIENNA for row in rows)
        return max(row.based_on for row in rows) or (self._usual_base if is_local else None)


def landed_assumptions(connection: DuckDBPyConnection) -> list[Assumption]:
    return [Assumption(*row) for row in connection.execute("from raw.assumptions order by all").fetchall()]
