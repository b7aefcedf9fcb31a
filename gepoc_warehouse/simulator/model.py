"""What a run needs and what it gives. Both travel between machines, so neither holds a database."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gepoc_warehouse.simulator.crowd import Agents, Column
from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.simulation.census import Census
from python_udfs.simulation.parameters import Year

if TYPE_CHECKING:
    from gepoc_warehouse.simulator.modules import Module


class Cells(NamedTuple):
    """People by home, sex and age."""

    home: Column
    sex: Column
    age: Column
    persons: Column


class Inputs(NamedTuple):
    """Of one year."""

    probabilities: Year
    immigrants: Cells
    # Those who move into a region that runs alone, and what they had planned for the rest of their life-year.
    from_elsewhere: tuple[Cells, Year] | None = None


def districts_of(home_ids: Column, district_ids: Column) -> Ints:
    return district_ids.searchsorted(home_ids.astype("U3"))


@dataclass(frozen=True)
class Model:
    residents: Cells
    years: list[Inputs]
    first_year: int
    district_ids: Column
    home_ids: Column
    home_sizes: Floats  # a mover's home within a district is drawn by these
    male_share: float
    inside: Ints  # the districts that are simulated
    scale: float = 1.0
    steps_per_year: int = 1

    @property
    def end_year(self) -> int:
        """The run ends on its 1 January."""
        return self.first_year + len(self.years)

    @cached_property
    def district_of_home(self) -> Ints:
        return districts_of(self.home_ids, self.district_ids)

    @cached_property
    def state_of_district(self) -> Ints:
        return self.district_ids.astype("U1").astype(np.int64)


@dataclass(frozen=True)
class Trial:
    """One run of a model."""

    seed: int
    run: int = 0
    modules: tuple[Callable[[], "Module"], ...] = ()  # each makes a fresh one
    agents_at: int | None = None  # a date
    with_events: bool = False


class Outcome(NamedTuple):
    """Counts are of people: agents divided by the scale."""

    at_start: Census
    censuses: list[Census]
    agents: Agents | None
    events: list[dict[str, Column]]
    records: dict[tuple[str, str, int], Floats]  # by module, name and date: a figure for each district inside
