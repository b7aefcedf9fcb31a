"""How wrong a place's share of its state is, carried on by its trend."""

import numpy as np
import pandas as pd

from evidence.counts import Files
from evidence.macros import carried
from evidence.search import Trial
from evidence.totals import REGISTER, since_1961
from python_udfs.project import Constants, fitted_constants


def later_totals(files: Files) -> Trial:
    """From ten years of trend to each later census, or every tenth year of the register."""
    totals = since_1961(files.built, files.truth).query("year < 2002 or year % 10 == 2")
    return _of_shares(files, totals, [(1961, 1971), (1971, 1981), (1981, 1991), (2002, 2012)], "year > start")


def earlier_totals(files: Files) -> Trial:
    return _of_shares(files, since_1961(files.built, files.truth), [(2002, 2012)], "year < 2002")


def earlier_towns(files: Files) -> Trial:
    return _of_shares(files, since_1961(files.built, files.truth), [(2002, 2012)], "year < 2002 and persons > 10000")


def viennas_quarters(files: Files) -> Trial:
    register = files.built.sql(REGISTER).df()
    spans = [(register["year"].min(), start) for start in (2012, 2016)]
    return _of_shares(files, register, spans, "year > start and persons >= 100", fills_up=True)


def _of_shares(
    files: Files, totals: pd.DataFrame, spans: list[tuple[int, int]], tested: str, fills_up: bool = False
) -> Trial:
    """The relative error of a place's share of its state, per ten years, so that far years do not drown the near."""

    def errors(constants: Constants) -> "pd.Series[float]":
        rows = pd.concat(_misses(files, totals, span, constants, fills_up) for span in spans).query(tested)
        return (rows["miss"].abs() * 10 / rows["years_from_count"]).set_axis(
            rows["region_code"].astype(str).str[:3].astype(int)
        )

    return errors


def _misses(
    files: Files, totals: pd.DataFrame, span: tuple[int, int], constants: Constants, fills_up: bool = False
) -> pd.DataFrame:
    rows = carried(files.built, totals[totals["year"].isin(span)], constants, fills_up).merge(
        totals.query("persons > 0")
    )
    states = rows.groupby(["year", "state_code"])[["persons", "share"]].transform("sum")
    return rows.assign(
        start=span[1], miss=np.log(rows["share"] / states["share"] * states["persons"] / rows["persons"])
    )


def neighbours_errors(files: Files) -> Trial:
    """The miss of the correlation of two places' errors from 2012 to 2022, by state and in steps of 5 km."""
    rows = _misses(files, since_1961(files.built, files.truth), (2002, 2012), fitted_constants()).query("year == 2022")
    alike = rows.groupby(pd.qcut(rows["persons"], 5, labels=False))["miss"]
    files.built.register("misses", rows.assign(miss=(rows["miss"] - alike.transform("mean")) / alike.transform("std")))
    pairs = (
        files.built.sql("""
        with places as (from misses join intermediate.int_municipal_centres on region_code = municipality_code)
        select state_code, avg(metres) as metres, avg(product) as correlation, count(*) as pairs
        from (
            select state_code, a.miss * b.miss as product,
                sqrt((a.easting - b.easting) ** 2 + (a.northing - b.northing) ** 2) as metres
            from places as a join places as b using (state_code) where a.region_code < b.region_code
        )
        group by state_code, floor(metres / 5000)
    """)
        .df()
        .set_index("state_code")
    )

    def errors(constants: Constants) -> "pd.Series[float]":
        ours = constants["nearest_correlation"] * np.exp(-pairs["metres"] / constants["correlation_metres"])
        # Shares of a state cannot show what all of its places have in common.
        common = (ours * pairs["pairs"]).groupby(level=0).transform("sum") / pairs["pairs"].groupby(level=0).transform(
            "sum"
        )
        misses: pd.Series[float] = (pairs["correlation"] - ours + common).abs()[pairs["metres"] < 30_000]
        return misses

    return errors
