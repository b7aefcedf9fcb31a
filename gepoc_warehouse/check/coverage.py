"""The years and levels that a build would give, worked out from the raw tables. A test holds it to `provenance`."""

from dataclasses import dataclass

import pandas as pd

from gepoc_sources.readers.checks.forecasts import FORECAST_TABLES
from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.vienna import PROJECTION, REGISTER
from python_udfs.project import read_seed

DEFAULT_SCENARIO = "main"
STATE_COUNT = 9
VIENNA = 90001

STATES = "federalstates"
DISTRICTS = "districts_districts"
MUNICIPALITIES = "municipalities_districts"
REGISTRATION_DISTRICTS = "municipalities_registrationdistricts"


@dataclass(frozen=True)
class Coverage:
    years: set[int]
    finest_level: str


def coverage(collection: Collection) -> dict[str, Coverage]:
    """By mart, for the default scenario."""

    def years(table: str, *flows: str) -> set[int]:
        return _years(collection.table(table), flows)

    # The workbooks count on 31 December, which is 1 January of the next year.
    observed = years("municipal_population") | {year + 1 for year in years("workbook_population")}
    population = observed | {year for year in years("forecast_population") if year > min(observed)}
    last_counted = max(years("workbook_births") | years("workbook_deaths"))
    births, deaths = (
        population & (years(f"workbook_{flow}") | {y for y in years("forecast_movement", flow) if y > last_counted})
        for flow in ("births", "deaths")
    )
    # The default method gives these years to a forecast, if there is one.
    counts = (years(table) for table in ("area_totals", "area_ages", REGISTER, "municipal_population"))
    last_count = max(observed.union(*counts, (year + 1 for year in years("area_events"))))
    recent = set() if years("forecast_population") else set(range(last_counted + 1, last_count))
    population, births, deaths = population | {year + 1 for year in recent}, births | recent, deaths | recent
    totals = ("workbook_migration", "migration_table_totals", "forecast_movement")
    external = years("country_migration").union(
        recent, years("municipal_migration"), *(years(table, "immigration", "emigration") for table in totals)
    )
    by_district = collection.table("statcube_flows").query(f"origin_code > {STATE_COUNT}")
    internal = years("municipal_flows") | _years(by_district)
    flow_level = MUNICIPALITIES if years("municipal_flows") else DISTRICTS if internal else STATES
    if internal or years("workbook_migration", "internal_departures"):
        internal = internal.union(recent, *(years(table, "internal_departures") for table in totals))
    movers_level = STATES if flow_level == STATES else DISTRICTS
    finest = _finest_level(collection)
    return {
        "population": Coverage(population, finest),
        "births": Coverage(births, DISTRICTS),
        "deaths": Coverage(deaths, DISTRICTS),
        "immigrants": Coverage(external, finest),
        "emigrants": Coverage(external, MUNICIPALITIES),
        "interregional_flows": Coverage(internal, flow_level),
        "internal_migrants": Coverage(internal, movers_level),
        "birth_probabilities": Coverage(deaths & external & births, DISTRICTS),
        "death_probabilities": Coverage(deaths & external, DISTRICTS),
        "emigration_probabilities": Coverage(deaths & external, DISTRICTS),
        "internal_emigration_probabilities": Coverage(deaths & external & internal, movers_level),
    }


def border_level(collection: Collection) -> str | None:
    codes = collection.table("municipal_borders")["municipality_code"]
    if codes.empty:
        return None
    if len(collection.table("vienna_borders")):
        return _finest_level(collection)
    return MUNICIPALITIES if (codes > VIENNA).any() else "municipalities"


def scenarios_on_offer(collection: Collection) -> list[str]:
    """Those that every forecast in the folder has. Only the default can do without a population forecast."""
    offers = [set(collection.table(name)["scenario"].unique()) for name in FORECAST_TABLES]
    offers = [offer for offer in offers if offer]
    if offers and collection.table("forecast_population").empty:
        offers.append({DEFAULT_SCENARIO})
    known = read_seed("forecast_scenarios")["scenario"]
    return [name for name in known if offers and all(name in offer for offer in offers)]


def _finest_level(collection: Collection) -> str:
    is_divided = any(len(collection.table(table)) for table in (PROJECTION, REGISTER))
    return REGISTRATION_DISTRICTS if is_divided else MUNICIPALITIES


def _years(rows: pd.DataFrame, flows: tuple[str, ...] = ()) -> set[int]:
    if "scenario" in rows:
        rows = rows[rows["scenario"] == DEFAULT_SCENARIO]
    if flows:
        rows = rows[rows["flow"].isin(flows)]
    if "state_code" in rows:
        states = rows[rows["state_code"] > 0].groupby("year")["state_code"].nunique()
        return set(states.index[states == STATE_COUNT].tolist())
    return set(rows["year"].unique().tolist())
