"""How well the past years of a forecast's series agree with the workbooks' indicators."""

from typing import NamedTuple

import pandas as pd

from python_udfs.readers.collection import Collection
from python_udfs.readers.forecasts.indicator_labels import INDICATORS, Indicator
from python_udfs.readers.forecasts.years import LAST_SURELY_OBSERVED_YEAR
from python_udfs.readers.labels import AUSTRIA

KEY = ["year", "region_code"]
FEWEST_YEARS = 5
FEWEST_CELLS = 10
MOST_MISSES = 0.1  # as a share of the cells
REVISION = 0.1
# Mothers are over a year younger at their first birth, and the sexes and the ages 60 and 65 differ by about three.
OTHER_INDICATOR, OTHER_THAN_PROJECTED = 0.75, 2.0


class Agreement(NamedTuple):
    cells: int
    misses: float  # the share of the cells that differ by more than rounding and revisions explain
    gap: float  # the median difference
    may_be_projected: bool

    @property
    def is_close(self) -> bool:
        return self.misses <= MOST_MISSES

    @property
    def is_proof(self) -> bool:
        return self.is_close and self.cells >= FEWEST_CELLS

    @property
    def is_disproof(self) -> bool:
        return self.gap > (OTHER_THAN_PROJECTED if self.may_be_projected else OTHER_INDICATOR)


def official_values(collection: Collection) -> dict[Indicator, pd.Series]:
    """By year and region. Without Austria's workbook, the mean over the states' residents stands in for it."""
    rows = collection.table("workbook_indicators").rename(columns={"state_code": "region_code"})
    residents = collection.table("workbook_population").groupby(["year", "state_code"])["persons"].sum()
    official = {}
    for indicator in INDICATORS:
        own = rows[(rows["indicator"] == indicator.indicator) & indicator.is_plausible(rows["value"])]
        if indicator.sex:
            own = own[(own["sex"] == indicator.sex) & (own["age"] == indicator.age)]
        values = own.set_index(KEY)["value"]
        if len(own) and AUSTRIA not in own["region_code"].to_numpy():
            weights = residents.rename_axis(KEY).reindex(values.index)
            mean = (values * weights).groupby("year").sum() / weights.groupby("year").sum()
            values = pd.concat([values, pd.concat({AUSTRIA: mean}, names=["region_code"]).swaplevel()])
        official[indicator] = values
    return official


def agreement(series: pd.DataFrame, official: pd.Series) -> Agreement:
    """Over the years that were surely observed, or else the earliest. Without any, the shares are not a number."""
    series = series[series["value"] != 0]
    both = series.join(official.rename("official"), on=KEY, how="inner").drop_duplicates([*KEY, "value"])
    first_year = both["year"].min()
    both = both[both["year"] <= max(LAST_SURELY_OBSERVED_YEAR, first_year + FEWEST_YEARS - 1)]
    gaps = (both["value"] - both["official"]).abs()
    rounding = 0.5 if (both["value"] % 1 > 0).mean() < MOST_MISSES else 0.05
    return Agreement(
        cells=len(both),
        misses=(gaps > rounding + REVISION).mean(),
        gap=gaps.median(),
        may_be_projected=both["year"].median() > LAST_SURELY_OBSERVED_YEAR,
    )
