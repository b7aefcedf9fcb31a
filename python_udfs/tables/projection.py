"""Project each scenario, and return its people and events as one long table."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.projection import ProjectionError, Year, project_years, with_counted_classes
from python_udfs.kernels.schedules import Schedules
from python_udfs.project import FIVE_YEAR_CLASSES
from python_udfs.simulation.parameters import SEXES
from python_udfs.tables.frames import Frame, dense, stream
from python_udfs.tables.projection_start import SHAPE, History
from python_udfs.tables.projection_targets import targets_by_year, without_overridden

_SCHEMA = pa.schema(
    {"scenario": pa.string(), "year": pa.int16(), "state_code": pa.int32(), "quantity": pa.string()}
    | {"sex": pa.string(), "age": pa.int16(), "persons": pa.float64()}
)


def project(
    runs: DuckDBPyRelation,
    people: Mapping[int, Floats],
    schedules: Schedules,
    last_observed: Mapping[str, Floats],
    targets: DuckDBPyRelation,
    official: DuckDBPyRelation | None = None,
) -> pa.Table:
    """A run that is not the user's own carries its `official` population on. All faults are told at once."""
    asked = Frame.fetch(targets, ["is_given", "generation", "target", "region_code", "year"])
    forecast = people_by_scenario(official) if official is not None else {}
    listed = runs.select("scenario, is_own, first_year, horizon").order("scenario").fetchall()
    parts: list[dict[str, Any]] = []
    faults = []
    for scenario, is_own, first_year, horizon in listed:
        years, known = range(first_year, horizon), {**people, **forecast.get(scenario, {})}
        rows = asked.take(asked["scenario"] == scenario)
        try:
            by_year = targets_by_year(without_overridden(rows), years, last_observed)
            for year in project_years(years, known, schedules, by_year, learns=not is_own):
                parts += ({"scenario": scenario} | part for part in _rows(year))
        except ProjectionError as error:
            faults.append(f'The scenario "{scenario}" cannot be projected. {error}{_advice(rows, str(error))}')
    if faults:
        raise ProjectionError(" ".join(faults))
    return stream(_SCHEMA, parts).read_all()


def project_recent_years(past: History, targets: DuckDBPyRelation, classes: DuckDBPyRelation) -> pa.Table:
    """From the end of the workbooks to the last count. A rate that is not counted stays as it was the year before."""
    if not (missing := past.years_without_events):
        return _SCHEMA.remove(0).empty_table()
    years = range(missing[0], missing[-1] + 1)
    given = Frame.fetch(targets.select("*, true as is_given"), ["target", "region_code", "year"])
    schedules, by_year = past.schedules(before=years[0]), targets_by_year(given, years, {})
    shape = [*SHAPE[:2], len(FIVE_YEAR_CLASSES)]
    counted = {
        key["year"]: dense([rows["state_code"] - 1, rows["sex"] == "m", rows["age_from"] // 5], rows["persons"], shape)
        for key, rows in Frame.fetch(classes, ["year"]).slices(["year"])
    }
    known = with_counted_classes(years[0], past.people, schedules, by_year, counted)
    projected = project_years(years, known, schedules, by_year, learns=True)
    return stream(_SCHEMA.remove(0), (part for year in projected for part in _rows(year))).read_all()


def _advice(rows: Frame, fault: str) -> str:
    """Where the assumptions stand, unless the fault says so itself."""
    places = sorted(set(rows["place"].tolist()) - {""}, key=lambda place: (len(place), place))
    if not places or any(place in fault for place in places):
        return ""
    return f" Assume less, or end earlier; see {places[0]}{' and the rows after it' * (len(places) > 1)}."


def people_by_scenario(people: DuckDBPyRelation) -> dict[str, dict[int, Floats]]:
    by_scenario: dict[str, dict[int, Floats]] = {}
    for key, rows in Frame.fetch(people, ["scenario", "year"]).slices(["scenario", "year"]):
        cells = dense([rows["state_code"] - 1, rows["sex"] == "m", rows["age"]], rows["persons"], SHAPE)
        by_scenario.setdefault(key["scenario"], {})[key["year"]] = cells
    return by_scenario


def _rows(year: Year) -> Iterator[dict[str, Any]]:
    by_age = year.by_age()
    state, sex, age = np.indices(SHAPE).reshape(3, -1)
    for quantity, persons in {"population": year.end, **by_age}.items():
        held = persons.ravel() > 0 if quantity == "births_by_mother" else slice(None)
        cells = {"state_code": state[held] + 1, "sex": SEXES[sex[held]], "age": age[held]}
        when = year.year + (quantity == "population")
        yield cells | {"year": when, "quantity": quantity, "persons": persons.ravel()[held]}

    state, sex = np.indices(SHAPE[:2]).reshape(2, -1)
    for flow, totals in year.events.items():
        if flow not in by_age:
            cells = {"state_code": state + 1, "sex": SEXES[sex]}
            yield cells | {"age": None, "year": year.year, "quantity": flow, "persons": totals.ravel()}
