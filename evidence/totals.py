"""Fit the seed `interval_widths`: how far a place's share of its state strays from where it was carried."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection
from scipy.optimize import minimize

from evidence.macros import carried
from python_udfs.kernels.arrays import Floats

_COVERAGE = 0.8
_KEY = ["estimate", "area", "runs_backwards"]
_MUNICIPALITIES = """
    select year, state_code, region_code, persons from intermediate.int_municipal_counts where quantity = 'residents'
"""
REGISTER = """
    select year, registration_district_code // 100 as state_code, registration_district_code as region_code,
        sum(persons)::integer as persons
    from staging.stg_vienna_register where registration_district_code % 100 <> 99 group by all
"""


def censuses(truth: Path) -> pd.DataFrame:
    """By municipality outside Vienna, and year from 1961."""
    rows = pd.read_excel(truth / "beventwicklung1910_2018.xlsx", engine="calamine", index_col="gkz").iloc[:, -6:]
    counts: pd.DataFrame = rows.apply(pd.to_numeric, errors="coerce").dropna().rename(index=int, columns=int)
    return counts.rename_axis("region_code").query("region_code < 90000")


def _census_totals(truth: Path) -> pd.DataFrame:
    """Those before the register, as rows like its own."""
    wide = censuses(truth)[[1961, 1971, 1981, 1991]].reset_index()
    past = wide.melt("region_code", var_name="year", value_name="persons").astype(int)
    return past.assign(state_code=past["region_code"] // 10_000)


def since_1961(built: DuckDBPyConnection, truth: Path) -> pd.DataFrame:
    """Outside Vienna."""
    register: pd.DataFrame = built.sql(_MUNICIPALITIES).df()
    return pd.concat([_census_totals(truth), register.query("state_code < 9")])


def widths(built: DuckDBPyConnection, truth: Path) -> pd.DataFrame:
    """The backtest that the manual reports, from 2012, is none of these trials."""
    totals, register = built.sql(_MUNICIPALITIES).df(), built.sql(REGISTER).df()
    ahead = [_trial(built, totals, totals["year"] <= start) for start in (2007, 2009, 2011, 2015, 2018)]
    with_censuses = pd.concat([_census_totals(truth), totals])
    # With the table of totals, only the years before it are carried backwards.
    back = [_trial(built, with_censuses, with_censuses["year"] >= 2002)]
    back.append(_trial(built, totals, totals["year"] >= 2020).query("estimate == 'frozen'"))
    seen = [register["year"] <= 2012, register["year"] <= 2016, register["year"] >= 2014, register["year"] >= 2018]
    places = pd.concat([*ahead, *back])
    quarters = pd.concat(_trial(built, register, each, fills_up=True) for each in seen)
    trials = pd.concat(
        [places.assign(area="municipality"), _districts(places), quarters.assign(area="registration_district")]
    )
    fitted = [(*key, *_fit(rows)) for key, rows in trials.query("counted > 0 and expected >= 100").groupby(_KEY)]
    table = pd.DataFrame(fitted, columns=[*_KEY, "large_place", "chance", "growth"])
    return table.assign(runs_backwards=table["runs_backwards"].astype(str).str.lower())


def _trial(
    built: DuckDBPyConnection, counts: pd.DataFrame, is_seen: "pd.Series[bool]", fills_up: bool = False
) -> pd.DataFrame:
    seen, hidden = counts[is_seen], counts[~is_seen].rename(columns={"persons": "counted"})
    nearest = seen["year"].max() if seen["year"].max() < hidden["year"].min() else seen["year"].min()

    def compared() -> Iterator[pd.DataFrame]:
        for known in (seen, seen[seen["year"] == nearest]):
            rows = carried(built, known, fills_up=fills_up).merge(hidden).assign(start=nearest)
            states = rows.groupby(["year", "state_code"])[["counted", "share"]].transform("sum")
            yield rows.assign(expected=rows["share"] * states["counted"] / states["share"])

    return pd.concat(compared())


def _districts(places: pd.DataFrame) -> pd.DataFrame:
    key = ["estimate", "runs_backwards", "start", "year", "years_from_count", places["region_code"] // 100]
    sums = places.assign(members=1).groupby(key)[["expected", "counted", "members"]].sum().reset_index()
    return sums.query("members > 1").assign(area="district")


def _fit(rows: pd.DataFrame) -> Floats:
    """Each order of size weighs the same, so that the few towns are not drowned by the villages."""
    sizes, years = rows["expected"].to_numpy(), rows["years_from_count"].to_numpy()
    misses = np.log(np.abs(np.log(rows["counted"].to_numpy() / sizes)) + 1e-6)
    order = np.digitize(sizes, [1000, 5000, 20_000])
    weights = 1 / (np.bincount(order)[order] + 200)

    def loss(constants: Floats) -> float:
        large_place, chance, growth = constants
        excess = misses - np.log(large_place**2 + chance**2 / sizes) / 2 - growth * np.log(years / 5)
        return float(weights @ np.maximum(_COVERAGE * excess, (_COVERAGE - 1) * excess))

    constants: Floats = np.abs(minimize(loss, [0.02, 1, 0.8], method="Nelder-Mead").x).round(3)
    return constants
