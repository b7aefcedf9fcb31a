"""Run each projection, and return its people, events and indicators as one long table."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.mortality import TARGET_AGES
from python_udfs.kernels.projection import Year, project_years
from python_udfs.kernels.schedules import indicators
from python_udfs.simulation.parameters import SEXES, STATES
from python_udfs.tables.frames import Frame, stream
from python_udfs.tables.projection_start import SHAPE, History

_SCHEMA = pa.schema(
    {"purpose": pa.string(), "year": pa.int16(), "state_code": pa.int32(), "kind": pa.string(), "quantity": pa.string()}
    | {"sex": pa.string(), "age": pa.int16(), "value": pa.float64()}
)


def project(
    runs: DuckDBPyRelation, history: DuckDBPyRelation, migration: DuckDBPyRelation, targets: DuckDBPyRelation
) -> pa.Table:
    totals = migration.select(
        "year, state_code, flow, coalesce(sex, 'all') as sex, coalesce(age_from, 0) as age_from, persons"
    )
    past = History(Frame.fetch(history, ["year", "state_code", "sex", "age"]), Frame.fetch(totals, totals.columns))
    asked = Frame.fetch(targets, ["is_given", "target", "region_code", "year"])
    listed = runs.select("purpose, first_year, horizon, is_continuation").order("purpose").fetchall()

    def parts() -> Iterator[dict[str, Any]]:
        for purpose, first_year, horizon, is_continuation in listed:
            years, schedules = range(first_year, horizon), past.schedules(before=first_year)
            rows = asked.take((asked["purpose"] == purpose) & (asked["year"] >= first_year))
            by_year = _targets_by_year(rows, years, past.last_indicators(first_year, schedules))
            known = past.people if purpose == "forecast" else {first_year: past.people[first_year]}
            for year in project_years(years, known, schedules, by_year, learns=is_continuation):
                yield from ({"purpose": purpose} | part for part in _rows(year))

    return stream(_SCHEMA, parts()).read_all()


def _targets_by_year(rows: Frame, years: range, last_observed: Mapping[str, Floats]) -> dict[int, dict[str, Floats]]:
    """Assumptions run in straight lines from the last observed year, and then stay. Given figures replace them."""
    targets: dict[int, dict[str, Floats]] = {year: defaultdict(lambda: np.full(STATES + 1, np.nan)) for year in years}
    for key, points in rows.slices(["is_given", "target", "region_code"]):
        name, region = key["target"], key["region_code"]
        values = dict(zip(points["year"].tolist(), points["value"], strict=True))
        if not key["is_given"]:
            line = np.interp(years, [years[0] - 1, *values], [last_observed[name][region], *values.values()])
            values = dict(zip(years, line, strict=True))
        for year in values.keys() & years:
            targets[year][name][region] = values[year]
    return {year: dict(of_year) for year, of_year in targets.items()}


def _rows(year: Year) -> Iterator[dict[str, Any]]:
    state, sex, age = np.indices(SHAPE).reshape(3, -1)
    people = {"year": year.year + 1, "state_code": state + 1, "sex": SEXES[sex], "age": age, "value": year.end.ravel()}
    yield people | {"kind": "population", "quantity": "population"}

    states = {"year": year.year, "state_code": np.arange(1, STATES + 1), "sex": None, "age": None}
    for flow, persons in year.events.items():
        yield states | {"kind": "events", "quantity": flow, "value": persons}

    reached = indicators(year.schedules, year.mean_population)
    states["kind"] = "indicators"
    for name in ("total_fertility_rate", "mean_age_at_childbearing"):
        yield states | {"quantity": name, "value": reached[name][1:]}
    for letter in "fm":
        for at in TARGET_AGES:
            value = reached[f"life_expectancy_{at}_{letter}"][1:]
            yield states | {"quantity": "life_expectancy", "sex": letter, "age": at, "value": value}
