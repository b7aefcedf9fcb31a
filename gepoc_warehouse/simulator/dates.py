"""Between the run's times, which are parts of a year, and dates, which are days since 1970."""

import numpy as np

from gepoc_warehouse.simulator.crowd import Column

MONTHLY = 12


def new_years_day(year: Column | int) -> Column:
    days: Column = (np.asarray(year, np.int64) - 1970).astype("datetime64[Y]").astype("datetime64[D]").astype(np.int64)
    return days


class Calendar:
    def __init__(self, year: int) -> None:
        self.year, self.first = year, int(new_years_day(year))
        self.days = int(new_years_day(year + 1)) - self.first
        self._mornings = (np.arange(self.days + 1) / self.days).astype(np.float32)

    def time_of(self, date: int) -> np.float32:
        return np.float32(self._mornings[date - self.first])

    def dates_of(self, times: Column) -> Column:
        dates: Column = self.first + (self._mornings.searchsorted(times, "right") - 1).clip(0, self.days - 1)
        return dates

    def steps(self, count: int) -> list[int]:
        """The dates on which they begin, and the next 1 January. Any number from 365 gives a step for each day."""
        if count == MONTHLY:
            months = np.datetime64(f"{self.year}-01") + np.arange(MONTHLY + 1)
            return [int(date) for date in months.astype("datetime64[D]").astype(np.int64)]
        count = self.days if count >= 365 else count
        return [self.first + self.days * step // count for step in range(count + 1)]

    def birth_dates(self, ages: Column, next_birthdays: Column) -> Column:
        """Nobody is born on 1 January, the day of the counts, when that would leave the age in doubt."""
        whole = np.floor(next_birthdays)
        starts = new_years_day(np.arange(self.year - ages.max(initial=0) - 1, self.year + 2))
        position = (whole - ages + ages.max(initial=0)).astype(np.intp)
        dates: Column = starts[position] + 1 + ((next_birthdays - whole) * (np.diff(starts) - 1)[position]).astype(int)
        return dates


def ages_on(date: int, birth_dates: Column) -> Column:
    """Completed years."""

    def as_digits(days: Column) -> Column:
        dates = days.astype("datetime64[D]")
        months = dates.astype("datetime64[M]")
        digits: Column = months.astype(np.int64) * 100 + (dates - months).astype(np.int64)
        return digits

    ages: Column = ((as_digits(np.array(date)) - as_digits(birth_dates)) // 1200).astype(np.int16)
    return ages
