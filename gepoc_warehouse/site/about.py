"""What a site says of its figures as a whole: their years, scenarios and publishers."""

from collections.abc import Collection
from importlib.metadata import version
from typing import Any

from duckdb import DuckDBPyConnection

from gepoc_warehouse.site.figures import Period

_YEARS = """
    select min(year), coalesce(min(year) filter (basis = 'forecast') - 1, max(year)), max(year)
    from provenance where quantity = 'population'
"""
_ASSUMED = """
    select indicator, region_id, any_value(name), list([year, round(value, 2)] order by year)
    from {mart} left join (select region_id, any_value(name) as name from regions group by all) using (region_id)
    where {condition} group by indicator, region_id order by indicator desc, region_id
"""


class About:
    def __init__(self, connection: DuckDBPyConnection) -> None:
        self._connection = connection
        self.marts: Collection[str] = {name for (name,) in connection.execute("show tables").fetchall()}
        [self.constants] = self._rows("from model_constants")
        [(first, last_past, last)] = connection.execute(_YEARS).fetchall()
        chosen = self.constants["scenario"]
        self.past = Period(chosen, first, last_past)
        kind = "own" if self.constants.get("is_own_scenario") else "official"
        held = [{"scenario": chosen, "kind": kind, "based_on": None, "last_year": last}]
        if "scenarios" in self.marts:
            held = self._rows("from scenarios order by is_chosen desc, kind = 'own', scenario")
        self._scenarios = [row for row in held if row["last_year"] > last_past]
        self.futures = [Period(row["scenario"], last_past + 1, row["last_year"]) for row in self._scenarios]

    def described(self) -> dict[str, Any]:
        publishers = "select distinct publisher, licence from source_files where publisher <> '' order by all"
        return {
            "version": version("gepoc-warehouse"),
            "isSynthetic": self.constants["is_synthetic"],
            "method": self.constants["method"],
            "maxAge": self.constants["max_age"],
            "hasFullIntervals": "population_by_age_group" in self.marts,
            "firstYear": self.past.first,
            "lastPastYear": self.past.last,
            "scenarios": list(map(self._scenario, self._scenarios)),
            "publishers": self._connection.execute(publishers).fetchall(),
        }

    def advice(self) -> list[str]:
        """What the site lacks, and how to get it."""
        if not {"population_by_age_group", "indicators"}.issubset(self.marts):
            return ["An earlier release built the database. `gepoc build` adds indicators and more intervals."]
        return [] if self.futures else ["The database has no future. `gepoc project trend` adds one."]

    def _scenario(self, row: dict[str, Any]) -> dict[str, Any]:
        name, assumed, last_official = row["scenario"], [], self.constants.get("last_official_year")
        if "scenarios" in self.marts:
            query = _ASSUMED.format(mart="assumptions_by_scenario", condition="scenario = ?")
            assumed = self._connection.execute(query, [name]).fetchall()
            query = "select last_official_year from intermediate.int_scenarios where scenario = ?"
            [(last_official,)] = self._connection.execute(query, [name]).fetchall()
        elif row["kind"] == "own":
            assumed = self._connection.execute(_ASSUMED.format(mart="assumptions", condition="true")).fetchall()
        return {
            "name": name,
            "kind": row["kind"],
            "basedOn": row["based_on"],
            "lastYear": row["last_year"],
            "lastOfficialYear": last_official or row["last_year"],
            "assumptions": assumed,
        }

    def _rows(self, query: str) -> list[dict[str, Any]]:
        rows = self._connection.sql(query)
        return [dict(zip(rows.columns, row, strict=True)) for row in rows.fetchall()]
