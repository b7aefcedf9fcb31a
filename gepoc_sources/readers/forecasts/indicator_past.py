"""How well the past years of a forecast's series agree with the workbooks' indicators."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from gepoc_sources.readers.collection import Collection
from gepoc_sources.readers.forecasts.indicator_labels import INDICATORS, Indicator
from gepoc_sources.readers.forecasts.years import LAST_SURELY_OBSERVED_YEAR
from gepoc_sources.readers.labels import AUSTRIA

KEY = ["year", "region_code"]
Official = dict[tuple[int, int], float]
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


def official_values(collection: Collection) -> dict[Indicator, Official]:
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
        official[indicator] = dict(zip(values.index, values, strict=True))
    return official


def agreement(series: pd.DataFrame, official: Official, as_region: int | None = None) -> Agreement:
    """Over the years that were surely observed, or else the earliest. Without any, the shares are not a number."""
    # Without pandas, since a file's series are compared a few hundred times.
    years, regions, values = (series[column].to_numpy() for column in (*KEY, "value"))
    regions = regions if as_region is None else np.full(len(years), as_region)
    cells = zip(years.tolist(), regions.tolist(), values.tolist(), strict=True)
    shared = {(year, region, value) for year, region, value in cells if value != 0 and (year, region) in official}
    both = [(year, value, official[year, region]) for year, region, value in shared]
    if not both:
        return Agreement(cells=0, misses=np.nan, gap=np.nan, may_be_projected=False)
    years, values, expected = np.transpose(both)
    is_early = years <= max(LAST_SURELY_OBSERVED_YEAR, years.min() + FEWEST_YEARS - 1)
    gaps = pd.Series(np.abs(values - expected)[is_early])
    rounding = 0.5 if (values > np.floor(values))[is_early].mean() < MOST_MISSES else 0.05
    return Agreement(
        cells=len(gaps),
        misses=(gaps > rounding + REVISION).mean(),
        gap=gaps.median(),
        may_be_projected=bool(np.median(years[is_early]) > LAST_SURELY_OBSERVED_YEAR),
    )
