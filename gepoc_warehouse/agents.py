"""Run the agents from Python, and put a model of your own on top of them. docs/modules.md explains how."""

from copy import deepcopy
from dataclasses import dataclass
from datetime import date
from functools import partial
from numbers import Integral
from pathlib import Path

import pandas as pd

from gepoc_warehouse.database import connect, is_synthetic
from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.simulator import results
from gepoc_warehouse.simulator.loading import date_in, load
from gepoc_warehouse.simulator.model import Trial
from gepoc_warehouse.simulator.modules import Module, ModuleError, People
from gepoc_warehouse.simulator.run import run_model
from gepoc_warehouse.simulator.settings import LARGEST_SCALE, STEPS_PER_YEAR, Settings
from gepoc_warehouse.simulator.synthetic_population import agents_table, events_table

__all__ = ["Module", "ModuleError", "People", "Result", "Simulation"]


@dataclass(frozen=True)
class Result:
    census: pd.DataFrame  #: the population and its events, by quantity, year, district, sex and age
    records: pd.DataFrame  #: what the modules recorded, by module, name, date and district
    agents: pd.DataFrame  #: those alive as `agents_at` begins, with their attributes
    events: pd.DataFrame  #: empty unless they were asked for


class Simulation:
    """The parameters from 1 January of `start` to 1 January of `end`, read once for any number of runs.

    `within` is a state or district to run alone, `scale` the agents per person, and `step` one of yearly, monthly,
    weekly and daily. Without `demography`, the agents only grow older.
    """

    def __init__(
        self,
        database: str | Path,
        start: int,
        end: int,
        *,
        within: str | int | None = None,
        scale: float = 1.0,
        step: str = "yearly",
        test_run: str = "SC2",
        demography: bool = True,
    ) -> None:
        if step not in STEPS_PER_YEAR:
            raise UsageError(f'There is no step "{step}". There are: {", ".join(STEPS_PER_YEAR)}.')
        if not 0 < scale <= LARGEST_SCALE:
            raise UsageError(f"The scale must lie above 0, and be at most {LARGEST_SCALE}.")
        settings = Settings(
            test_run.upper(),
            scale=scale,
            steps_per_year=STEPS_PER_YEAR[step],
            start_year=int(start),
            end_year=int(end),
            within=None if within is None else str(within),
            demography=demography,
        )
        with connect(database) as connection:
            self._model, self.is_synthetic = load(connection, settings).model, is_synthetic(connection)

    def run(self, *modules: Module, seed: int = 0, agents_at: date | str | None = None, events: bool = False) -> Result:
        """The first run of `gepoc simulate` with that seed. The agents are those of the end, unless a date is given."""
        if strangers := [each for each in modules if not isinstance(each, Module)]:
            raise ModuleError(f"{strangers[0]!r} is no module. Pass an instance of your class, such as Infection().")
        if not isinstance(seed, Integral):
            raise UsageError("The seed must be a whole number.")
        model = self._model
        day = pd.Timestamp(agents_at or date(model.end_year, 1, 1)).date()
        trial = Trial(seed, 0, tuple(partial(deepcopy, each) for each in modules), date_in(model, day), events)
        outcome = run_model(model, trial)
        assert outcome.agents is not None and trial.agents_at is not None
        return Result(
            results.census_table(1, outcome, model).drop_columns("run").to_pandas(),
            results.records_frame(outcome, model),
            agents_table(outcome.agents, model, trial.agents_at).to_pandas(date_as_object=False),
            events_table(outcome.events, model).to_pandas(date_as_object=False),
        )
