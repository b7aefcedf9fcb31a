"""Fit every year's migration to its cohorts, in order, so that each year makes up for what the last one left."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.kernels.arrays import Bools, Floats
from python_udfs.kernels.cohorts import FLOWS, SIGNS, Cohorts, Totals, fit_to_cohorts
from python_udfs.kernels.convergence import Diagnostics
from python_udfs.kernels.ipf import Margin, fit_margins
from python_udfs.kernels.migrant_ages import END_OF_CHILDHOOD
from python_udfs.kernels.migrant_rounding import round_by_sex_and_age
from python_udfs.project import MAX_AGE
from python_udfs.tables.fitting import DIAGNOSTIC_COLUMNS
from python_udfs.tables.frames import Frame, schema_of, stream

_CELL = ["state_code", "sex", "age"]
_SHAPE = (len(FLOWS), 9, 2, MAX_AGE + 1)
_IMMIGRATION = FLOWS.index("immigration")
# Internal totals by age group may come from another source than those by sex, and differ from them by a hair.
_ALMOST_EXACT = 1e-4
# A district's cohorts are estimated and rounded, so they are followed less closely than a state's.
_VARIANCE_PER_DISTRICT_RESIDENT = 0.3


def fit_cohort_migration(cohorts: DuckDBPyRelation, flows: DuckDBPyRelation, male_share: float) -> pa.Table:
    """The tables are complete grids by year, state, sex and age; `flows` also by flow."""
    schema = schema_of(flows, ["year", "flow", *_CELL, "is_fixed"], persons=pa.float64(), **DIAGNOSTIC_COLUMNS)
    cohort_years = Frame.fetch(cohorts, ["year", *_CELL]).slices(["year"])
    flow_years = Frame.fetch(flows, ["year", "flow", *_CELL]).slices(["year"])

    def parts() -> Iterator[dict[str, Any]]:
        carried: dict[int, Any] = {}
        for (key, counts), (_, rows) in zip(cohort_years, flow_years, strict=True):
            year = _cohorts(counts)
            short = carried.get(key["year"], np.zeros(_SHAPE[1:]))
            prior, is_fixed = (rows[name].reshape(_SHAPE).astype(np.float64) for name in ("prior", "is_fixed"))

            fitted, diagnostics = fit_to_cohorts(
                year, short, prior, is_fixed, [*_totals(rows), _children(rows, male_share)]
            )
            if not is_fixed[_IMMIGRATION].any():
                classes = rows["age_class"].reshape(_SHAPE)[_IMMIGRATION, 0, 0]
                fitted[_IMMIGRATION] = round_by_sex_and_age(fitted[_IMMIGRATION], classes)
            carried = {key["year"] + 1: year.shortfall(short, fitted)}
            moved = np.abs(fitted - prior).sum() / 2 / max(prior.sum(), 1)
            yield rows.columns | {"persons": fitted.ravel(), "miss_before_scaling": moved} | diagnostics._asdict()

    return stream(schema, parts()).read_all()


def fit_district_movers(districts: DuckDBPyRelation) -> pa.RecordBatchReader:
    """Share each state's leavers and arrivals of an age among its districts, a complete grid of which is given."""
    schema = pa.schema(
        {"year": pa.int16(), "fit_sex": pa.string(), "side": pa.string(), "region_code": pa.int32(), "age": pa.int16()}
        | {"persons": pa.float64()}
        | DIAGNOSTIC_COLUMNS
    )
    years = Frame.fetch(districts, ["year", "region_code", "sex", "age"]).slices(["year"])

    def parts() -> Iterator[dict[str, Any]]:
        carried: dict[int, Any] = {}
        for key, rows in years:
            year = _cohorts(rows)._replace(variance_per_resident=_VARIANCE_PER_DISTRICT_RESIDENT)
            short = carried.get(key["year"], np.zeros(year.end.shape))
            prior = np.stack([rows[name] for name in ("emigrants", "immigrants", "leavers", "arrivals")])
            prior = prior.reshape(len(FLOWS), *year.end.shape)
            if rows["follows_cohorts"][0]:
                is_fixed = np.array([1.0, 1.0, 0.0, 0.0])[:, None, None, None]
                fitted, diagnostics = fit_to_cohorts(year, short, prior, is_fixed, _district_totals(rows))
                carried = {key["year"] + 1: year.shortfall(short, fitted)}
            else:
                fitted, diagnostics = _keep_district_totals(rows, prior)
            moved = np.abs(fitted - prior).sum() / 2 / max(prior[2:].sum(), 1)
            index, cells = rows.axis(["region_code", "sex", "published_age"])
            for side, movers in zip(("origin", "destination"), fitted[2:], strict=True):
                named = {"fit_sex": cells["sex"], "age": cells["published_age"], "side": side}
                persons = {"persons": np.bincount(index, movers.ravel()), "miss_before_scaling": moved}
                yield key | cells.columns | named | persons | diagnostics._asdict()

    return stream(schema, parts())


def _cohorts(rows: Frame) -> Cohorts:
    start, end, births, deaths = (
        rows[name].reshape(-1, *_SHAPE[2:]) for name in ("population_start", "population_end", "births", "deaths")
    )
    return Cohorts(start, end, births[..., 0], deaths)


def _children(rows: Frame, male_share: float) -> Totals:
    """The rule of `END_OF_CHILDHOOD` for a state's migrants from and to abroad, where no file counts their sex."""
    flow, state, sex, age = np.indices(_SHAPE)
    is_open = ~rows["is_fixed"].reshape(_SHAPE) & np.isnan(rows["country_age_total"].reshape(_SHAPE))
    groups = np.where(is_open & (flow < 2) & (age < END_OF_CHILDHOOD), (flow * _SHAPE[1] + state) * 3 + age // 5, -1)
    return Totals(
        groups, np.zeros(2 * _SHAPE[1] * 3), np.where(sex == 1, 1, -male_share / (1 - male_share)), variance=1.0
    )


def _state_margin(rows: Frame) -> Margin:
    """Of the leavers and then the arrivals."""
    by_state = rows.axis(_CELL)[0]
    targets = [np.bincount(by_state, rows[f"state_{side}"]) / np.bincount(by_state) for side in ("leavers", "arrivals")]
    return Margin("the states' movers", np.append(by_state, by_state + len(targets[0])), np.concatenate(targets))


def _district_totals(rows: Frame) -> list[Totals]:
    margin = _state_margin(rows)
    return [Totals(np.append(np.full(len(margin.groups), -1), margin.groups), margin.targets)]


def _keep_district_totals(rows: Frame, prior: Floats) -> tuple[Floats, Diagnostics]:
    """Counted flows say more about a district than its cohorts, so only the ages move, to those of the state."""
    by_district = rows.axis(["region_code", "sex"])[0]
    groups = np.append(by_district, by_district + by_district.max() + 1)
    districts = Margin("the districts' movers", groups, np.bincount(groups, prior[2:].ravel()).astype(np.float64))
    movers, diagnostics = fit_margins(prior[2:].ravel(), [districts, _state_margin(rows)])
    return np.concatenate([prior[:2], movers.reshape(prior[2:].shape)]), diagnostics


def _totals(rows: Frame) -> list[Totals]:
    is_free = ~rows["is_fixed"]
    is_internal = np.char.startswith(rows["flow"], "internal")

    def total(column: str, keys: Sequence[str], among: Bools) -> Totals:
        among = among & ~np.isnan(rows[column])
        groups = np.full(len(rows), -1)
        groups[among], distinct = rows.take(among).axis(keys)
        targets = np.zeros(len(distinct))
        targets[groups[among]] = rows[column][among]
        return Totals(groups, targets)

    by_class = ["flow", "state_code", "age_class"]
    # Whoever leaves one home in Austria arrives at another, at the same age.
    rows = Frame(rows.columns | {"zero": np.zeros(len(rows))})
    return [
        total("state_sex_total", ["flow", "state_code", "sex"], is_free),
        total("state_class_total", by_class, is_free & ~is_internal),
        total("state_class_total", by_class, is_free & is_internal)._replace(variance=_ALMOST_EXACT),
        total("country_age_total", ["flow", "sex", "age"], is_free),
        total("zero", ["sex", "age"], is_free & is_internal)._replace(signs=SIGNS[:, None, None, None]),
    ]
