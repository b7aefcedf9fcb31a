"""The simulation's errors beside the paper's."""

from dataclasses import dataclass
from importlib.resources import files
from typing import Any

import pandas as pd

from gepoc_warehouse.report.frames import groups, records
from gepoc_warehouse.report.labels import QUANTITIES, SEXES, error_range, first_age, year_span
from gepoc_warehouse.report.queries import Marts

_BREAKDOWN = ["region_id", "destination_id", "sex", "age_group"]
_KEY = ["scenario", "quantity", "period", *_BREAKDOWN]
_MIGRATION_MODELS = ["SC1", "SC2", "SC2_unaligned", "SC3", "SC4"]


@dataclass(frozen=True)
class Column:
    years: str
    paper_years: str | None


@dataclass(frozen=True)
class Cell:
    errors: str
    is_counted: bool
    paper_errors: str


@dataclass(frozen=True)
class ErrorTable:
    title: str
    columns: dict[str, Column]
    rows: list[tuple[str, dict[str, Cell]]]


def paper_errors() -> pd.DataFrame:
    with files("gepoc_warehouse.report").joinpath("paper_errors.csv").open(encoding="utf-8") as file:
        return pd.read_csv(file)


def error_tables(marts: Marts, errors: pd.DataFrame) -> list[ErrorTable]:
    if errors.empty:
        return []
    errors = errors.merge(paper_errors(), how="left", on=_KEY, suffixes=("", "_paper"))
    tables = []
    for period in ("observed", "forecast"):
        in_period = errors[errors["period"] == period]
        is_variant = ~in_period["scenario"].isin(_MIGRATION_MODELS)
        parts = {title: (in_period["quantity"] == quantity) & ~is_variant for quantity, title in QUANTITIES.items()}
        parts["Population in the long run and in monthly steps"] = (in_period["quantity"] == "population") & is_variant
        years = (
            f"{period} years"
            if period == "observed" or set(marts.future_years()) <= {"official"}
            else "projected years"
        )
        tables += [_table(marts, f"{title}, {years}", in_period[part]) for title, part in parts.items() if part.any()]
    return tables


def _table(marts: Marts, title: str, errors: pd.DataFrame) -> ErrorTable:
    columns = {
        scenario: Column(
            year_span(rows["first_year"].min(), rows["last_year"].max()), min(rows["years"].dropna(), default=None)
        )
        for scenario, rows in groups(errors, "scenario")
    }
    rows: dict[str, dict[str, Cell]] = {}
    labels = {}
    for row in sorted(records(errors), key=_reading_order):
        key = " ".join(getattr(row, column) for column in _BREAKDOWN)
        paper = "" if pd.isna(row.e_min_paper) else error_range(row.e_min_paper, row.e_max_paper)
        labels[key] = _label(marts, row)
        rows.setdefault(key, {})[row.scenario] = Cell(error_range(row.e_min, row.e_max), row.is_counted, paper)
    return ErrorTable(title, columns, [(labels[key], cells) for key, cells in rows.items()])


def _reading_order(row: Any) -> tuple[str, str, int, str]:
    return row.region_id, row.destination_id, first_age(row.age_group), row.sex


def _label(marts: Marts, row: Any) -> str:
    parts = [marts.name(row.region_id)] if row.region_id != "AT" or row.sex == row.age_group == "all" else []
    if row.sex != "all":
        parts.append(SEXES[row.sex])
    if row.age_group != "all":
        parts.append(f"{'Mothers aged' if row.quantity == 'births' else 'Aged'} {row.age_group}")
    if row.destination_id != "all":
        parts.append(f"→ {marts.name(row.destination_id)}")
    return " ".join(parts)
