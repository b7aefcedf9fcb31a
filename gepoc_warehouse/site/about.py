"""What a site says of its figures as a whole: their years, scenarios and publishers."""

from collections.abc import Collection
from importlib.metadata import version
from typing import Any

from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.reading.scenarios import Scenario
from gepoc_warehouse.reading.words import LANGUAGES, words_of
from gepoc_warehouse.site.figures import Period
from gepoc_warehouse.site.footing import read_footing

_YEARS = """
    select min(year), coalesce(min(year) filter (basis = 'forecast') - 1, max(year))
    from scenario_years where scenario = ?
"""
_HOUSING = """
    select region_id, min(year), max(year), round(sum(dwellings)), round(sum(persons) / nullif(sum(dwellings), 0), 1)
    from planned_housing where scenario = ? group by region_id order by abs(sum(dwellings)) desc, region_id
"""
# Of a municipality's total after ten years, in the true backtest. `make evidence` keeps them up to date.
_MEAN_ERROR, _ERROR_OF_NINE_IN_TEN = 0.046, 0.097


class About:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        [(first, last_past)] = reader.tuples(_YEARS, reader.chosen.name)
        self.past = Period(reader.chosen.name, first, last_past)
        self._scenarios = [scenario for scenario in reader.scenarios if scenario.future]
        self.futures = [Period(scenario.name, last_past + 1, scenario.last_year) for scenario in self._scenarios]

    def described(self, regions: Collection[str]) -> dict[str, Any]:
        """`regions` are the ids of the site's places."""
        publishers = "select distinct publisher, licence from source_files where publisher <> '' order by all"
        return {
            "version": version("gepoc-warehouse"),
            "isSynthetic": self._reader.is_synthetic,
            "method": self._reader.method,
            "maxAge": self._reader.constants["max_age"],
            "hasFullIntervals": self._reader.is_current,
            "firstYear": self.past.first,
            "lastPastYear": self.past.last,
            "scenarios": list(map(self._scenario, self._scenarios)),
            "publishers": self._reader.tuples(publishers),
            "footing": read_footing(self._reader, [each for each in regions if each.startswith("AT")], self.past.last),
            "errors": {"mean": _MEAN_ERROR, "high": _ERROR_OF_NINE_IN_TEN},
        }

    def advice(self) -> list[str]:
        """What the site lacks, and how to get it."""
        if not self._reader.is_current:
            return ["An earlier release built the database. `gepoc build` adds indicators and more intervals."]
        return [] if self.futures else ["The database has no future. `gepoc project trend` adds one."]

    def _scenario(self, scenario: Scenario) -> dict[str, Any]:
        paths: dict[tuple[str, str], list[tuple[int, float]]] = {}
        for indicator, region_id, year, value in self._reader.assumptions(scenario.name):
            paths.setdefault((indicator, region_id), []).append((year, round(value, 2)))
        texts, named = {}, {indicator for indicator, _ in paths}
        for language in LANGUAGES:
            words = words_of(language, "site")
            origin = [scenario.summary(words, named), *scenario.authors(words, self._reader.is_synthetic)]
            title = scenario.title if scenario.kind == "own" else words.title_of(scenario.name, scenario.title)
            texts[language] = {"title": title, "origin": " ".join(origin)}
        keys = sorted(paths, key=lambda key: key[0], reverse=True) if scenario.kind == "own" else []
        return {
            "name": scenario.name,
            "lastYear": scenario.last_year,
            "kind": scenario.kind,
            "basedOn": scenario.based_on,
            "note": scenario.note,
            "lastOfficialYear": max(scenario.future.get("official", []), default=None),
            "texts": texts,
            "housing": [
                [self._reader.names.get(row[0], row[0]), *row] for row in self._reader.tuples(_HOUSING, scenario.name)
            ],
            "assumptions": [[*key, self._reader.names.get(key[1]), paths[key]] for key in keys],
        }
