"""The real counts that the constants are fitted to. Arrays are (place, sex, age or class), women first."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection
from python_calamine import CalamineWorkbook

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.kernels.small_areas import State
from python_udfs.project import MAX_AGE
from python_udfs.tables.place_cells import people_by_state
from python_udfs.tables.projection_start import History
from python_udfs.tables.small_areas import Municipalities

SINGLE_AGES, FIVE_YEARS, SEVEN_GROUPS = range(MAX_AGE + 1), range(0, 90, 5), (0, 6, 15, 25, 45, 65, 80)


class Files(NamedTuple):
    built: DuckDBPyConnection
    data: Path
    truth: Path


class Counts(NamedTuple):
    codes: Ints
    starts: range | tuple[int, ...]  # of the age classes
    by_year: Mapping[int, Floats]

    def of(self, codes: Ints) -> "Counts":
        at = self.codes.searchsorted(codes)
        return Counts(codes, self.starts, {year: cells[at] for year, cells in self.by_year.items()})


def _counts(rows: pd.DataFrame, starts: range | tuple[int, ...]) -> Counts:
    """`rows` has a column for each class, and the index year, place and sex."""
    years, codes, _ = (rows.index.unique(level).sort_values() for level in range(3))
    grid = rows.reindex(pd.MultiIndex.from_product([years, codes, ["f", "m"]])).fillna(0).to_numpy(float)
    by_year = dict(zip(years.tolist(), grid.reshape(len(years), len(codes), 2, -1), strict=True))
    return Counts(codes.to_numpy(int), starts, by_year)


def norway(truth: Path) -> Counts:
    rows = pd.read_parquet(truth / "norway_2006_2026.parquet").astype({"municipality": int, "sex": str})
    return _counts(rows.pivot(index=["year", "municipality", "sex"], columns="age", values="persons"), SINGLE_AGES)


def austria_since_2002(truth: Path) -> Counts:
    return _counts(pd.read_csv(truth / "municipal_ages_2002_2025.csv", index_col=[0, 1, 2]), SEVEN_GROUPS)


def upper_austrias_censuses(truth: Path) -> Counts:
    rows = pd.read_csv(truth / "OOE_Bev_laut_Volkszaehlung_Geschl_Alt5J.csv", sep=";", encoding="latin-1")
    rows = rows.query("SEX > 0").assign(SEX=rows["SEX"].map({1: "m", 2: "f"})).set_index(["YEAR", "LAU2_CODE", "SEX"])
    classes = rows.filter(like="AGE_").iloc[:, :19].apply(pd.to_numeric, errors="coerce").fillna(0)
    return _counts(classes.iloc[:, :17].assign(oldest=classes.iloc[:, 17:].sum(axis=1)), FIVE_YEARS)


def austria_in_2025(data: Path) -> Counts:
    """Vienna is its 23 districts."""
    workbook = CalamineWorkbook.from_path(next(data.glob("areas/Bev_2025_Alter*")))
    rows = {
        (2025, int(row[0]) * 100 + 1 if row[0] < 1000 else int(row[0]), sex): row[3:21]
        for sex, sheet in (("f", "Frauen"), ("m", "Männer"))
        for row in workbook.get_sheet_by_name(sheet).to_python()
        if isinstance(row[0], float) and (10_000 < row[0] < 90_000 or 900 < row[0] < 924)
    }
    return _counts(pd.DataFrame(rows).T.apply(pd.to_numeric, errors="coerce"), FIVE_YEARS)


def built_states(built: DuckDBPyConnection) -> dict[int, tuple[Ints, State]]:
    """Each state's municipalities, as a build of the published files knows them up to its last count."""
    steps = ("population_observed_by_municipality", "municipal_shares", "mobility", "past_by_state")
    counted, shares, mobility, past = (built.sql(f"from intermediate.int_{step}") for step in steps)
    places, people = Municipalities(counted, shares, mobility), people_by_state(past)
    return {code: (codes, places.state(code, people[code])) for code, codes in places.codes.items()}


def states_history(built: DuckDBPyConnection, until: int) -> History:
    """Of the years before the 1 January `until`."""
    return History(
        built.sql(f"from intermediate.int_counted_population where year <= {until}"),
        built.sql(f"from intermediate.int_state_history where year < {until}"),
        built.sql(f"from staging.stg_workbook_migration where year < {until}"),
    )


def in_classes(cells: Floats, starts: range | tuple[int, ...]) -> Floats:
    return np.add.reduceat(cells, list(starts), axis=-1)
