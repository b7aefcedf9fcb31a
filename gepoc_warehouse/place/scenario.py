"""A scenario that a database holds beside the one that it was built for."""

from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from gepoc_warehouse.errors import UsageError
from python_udfs.names import scenario_named, suggestion

_SCENARIOS = """
    select scenario, kind <> 'official', last_year, last_official_year
    from scenarios join (select scenario, last_official_year from intermediate.int_scenarios) using (scenario)
    order by scenario
"""


class FurtherScenario(NamedTuple):
    name: str
    is_own: bool
    last_year: int
    last_official_year: int

    def provenance_after(self, last_past_year: int) -> dict[int, dict[str, Any]]:
        """What the mart `provenance` would say of its population, which describes only the chosen scenario."""
        return {
            year: {
                "year": year,
                "basis": "forecast",
                "total_basis": "forecast",
                "forecast_by": self._author(year),
                "method": f'The scenario "{self.name}" of the mart population_by_scenario',
            }
            for year in range(last_past_year + 1, self.last_year + 1)
        }

    def _author(self, year: int) -> str:
        return "own_scenario" if self.is_own else "official" if year <= self.last_official_year else "continuation"


def further_scenario(
    connection: DuckDBPyConnection, asked: str | None, chosen: str, has_mart: bool
) -> FurtherScenario | None:
    """Nothing for the chosen scenario, which is all that a database without the mart `scenarios` holds."""
    if asked is None or (name := scenario_named(asked)) == chosen:
        return None
    held = {row[0]: FurtherScenario(*row) for row in (connection.execute(_SCENARIOS).fetchall() if has_mart else [])}
    if name not in held:
        raise UsageError(
            f'The database does not hold the scenario "{asked}".{suggestion(name, held or [chosen])} '
            "`gepoc project` adds others."
        )
    return held[name]
