"""The scenarios that a database holds, and the sentences that say who made each and what it assumes."""

from collections.abc import Collection
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from gepoc_warehouse.reading.words import Words
from python_udfs.names import official_variant
from python_udfs.years import describe_years

_HELD = """
    select scenario, title, kind, based_on, last_year, is_chosen, note from scenarios
    order by is_chosen desc, kind = 'own', scenario
"""
_FUTURES = """
    select scenario, forecast_by, list(year order by year) from scenario_years where basis = 'forecast'
    group by scenario, forecast_by order by min(year)
"""


@dataclass(frozen=True)
class Scenario:
    name: str  # the key in the marts
    title: str
    kind: str  # official, trend or own
    last_year: int
    is_chosen: bool
    future: dict[str, list[int]]  # its years, by who made the states' figures
    based_on: str | None = None
    base_title: str | None = None
    variant: str | None = None  # the official one that it is or rests on, if the database tells
    note: str | None = None

    def authors(self, words: Words, is_synthetic: bool) -> list[str]:
        """Who made its future."""
        told = words["authors"]
        own = words.say("ownScenario", title=self.title)
        variant = told["variant"].format(title=words.title_of(self.variant, self.variant)) if self.variant else ""
        sentences = [
            told["synthetic" if author == "official" and is_synthetic else author].format(
                years=describe_years(years), own=own, variant=variant
            )
            for author, years in self.future.items()
        ]
        if self.kind == "own" and self.future and "own_scenario" not in self.future:
            sentences.append(told["places"].format(own=own))
        return sentences

    def summary(self, words: Words, indicators: Collection[str]) -> str:
        """What it assumes. `indicators` are those that it names itself."""
        if self.kind != "own":
            return str(words["scenarios"].get(self.name, ""))
        named = [entry["name"] for indicator, entry in words["assumptions"].items() if indicator in indicators]
        told = words["assumes"]
        sentences = [told["own"].format(indicators=words.listed(named))] if named else []
        if self.based_on:
            return " ".join([*sentences, told["base"].format(title=words.title_of(self.based_on, self.base_title))])
        return " ".join([*sentences, told["rest"]])


def read_scenarios(connection: DuckDBPyConnection) -> list[Scenario]:
    """The chosen one first, and the user's own last."""
    held, futures = connection.execute(_HELD).fetchall(), connection.execute(_FUTURES).fetchall()
    titles, bases = ({row[0]: row[column] for row in held} for column in (1, 3))

    def root(name: str) -> str:
        return root(base) if (base := bases.get(name)) else name

    return [
        Scenario(
            name,
            title,
            kind,
            last_year,
            is_chosen,
            future={author: years for scenario, author, years in futures if scenario == name},
            based_on=base,
            base_title=titles.get(base, base),
            variant=name if kind == "official" else official_variant(root(name)),
            note=note,
        )
        for name, title, kind, base, last_year, is_chosen, note in held
    ]
