"""The ways in which one vintage of the official forecast differs from another."""

from dataclasses import dataclass

from gepoc_sources.sample.world.axes import CENSUS_YEAR, FIRST_REGISTER_YEAR
from python_udfs.project import LATEST_HORIZON

EARLIEST_BASE_YEAR = FIRST_REGISTER_YEAR + 10


@dataclass(frozen=True)
class ForecastStyle:
    base_year: int = CENSUS_YEAR  # projected from 1 January of this year
    horizon: int = 2101  # the last year of events, and of the population on 1 January
    five_year_ages: bool = False  # a vintage without the table of single ages
    integer_indicators: bool = True
    country_indicators_only: bool = False
    population_outlasts_events: bool = False  # by one year

    def __post_init__(self) -> None:
        if not EARLIEST_BASE_YEAR <= self.base_year <= CENSUS_YEAR:
            raise ValueError(f"The base year {self.base_year} is not from {EARLIEST_BASE_YEAR} to {CENSUS_YEAR}.")
        if not self.base_year <= self.horizon <= LATEST_HORIZON:
            raise ValueError(f"The horizon {self.horizon} is not from {self.base_year} to {LATEST_HORIZON}.")
