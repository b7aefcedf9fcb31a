"""A table as a pandas frame."""

import warnings
from os import PathLike
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.reading.reader import opened
from gepoc_warehouse.reading.words import Words, words_of
from gepoc_warehouse.table.reading import Table, read_table
from gepoc_warehouse.table.request import Choice, Request, parse_ages, parse_years, text_of, texts_of
from gepoc_warehouse.table.rows import labels_of

_ENGLISH = words_of("en", "table")


def population_table(
    database: str | Path | DuckDBPyConnection,
    places: Choice | None = None,
    *,
    sum: bool = False,
    within: str | int | None = None,
    level: str | None = None,
    ages: Choice | None = None,
    sex: str | None = None,
    years: Choice | None = None,
    scenarios: Choice | None = None,
    show: str = "people",
    rates: str | Path | pd.DataFrame | None = None,
) -> pd.DataFrame:
    """People on 1 January with their 80% interval: one row for each scenario, place, age group and year.

    The arguments are those of `gepoc table`, as in `population_table("gepoc.duckdb", ["Graz"], ages="6-9,80+",
    years=range(2025, 2041))`. A connection stays open and unchanged. A request that cannot be met raises `GepocError`.
    With `rates`, a file or a frame, `persons` holds the people times their rates, and `age_group` the measure.
    """
    within = None if within is None else text_of(within)
    if not isinstance(rates, str | PathLike | pd.DataFrame | None):
        raise UsageError(f"The rates must be a file's name or a pandas frame, not {type(rates).__name__}.")
    given = rates if rates is None or isinstance(rates, pd.DataFrame) else Path(rates)
    age_ranges = parse_ages(ages, with_rates=rates is not None)
    request = Request(
        texts_of(places), sum, within, level, age_ranges, sex, parse_years(years), texts_of(scenarios), show, given
    )
    with opened(database) as reader:
        table = read_table(reader, request)
    if not table.is_current:
        warnings.warn(_ENGLISH["earlierRelease"], stacklevel=2)
    frame = frame_of(table, _ENGLISH)
    frame.attrs["notes"] = [*table.remarks, *table.notes(_ENGLISH)]
    return frame


def frame_of(table: Table, words: Words) -> pd.DataFrame:
    rows = [row._asdict() | labels_of(row, words) | {"basis": words["bases"][row.basis]} for row in table.rows]
    frame = pd.DataFrame(rows).astype(dict.fromkeys(table.figures, float))
    return frame if words is _ENGLISH else frame.rename(columns=words)
