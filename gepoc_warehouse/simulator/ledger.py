"""What a run writes down: each year's census, and on request every event."""

import numpy as np

from gepoc_warehouse.simulator.chance import Chance
from gepoc_warehouse.simulator.crowd import NO_HOME, Agents, Column
from gepoc_warehouse.simulator.dates import Calendar
from gepoc_warehouse.simulator.model import Model
from gepoc_warehouse.simulator.planning import cells_of
from python_udfs.project import MAX_AGE
from python_udfs.simulation.census import Census
from python_udfs.simulation.parameters import SEXES

EVENTS = ("birth", "arrival", "move", "departure", "death")


class Ledger:
    def __init__(self, model: Model, chance: Chance, with_events: bool) -> None:
        self._model, self._chance, self._with_events = model, chance, with_events
        self.events: list[dict[str, Column]] = []
        self.open(Calendar(model.first_year))

    def open(self, calendar: Calendar) -> None:
        self._calendar, self.census = calendar, Census((len(SEXES), len(self._model.district_ids), MAX_AGE + 1))

    def count(self, quantity: str, sex: Column, district: Column, age: Column) -> None:
        counts = self.census.counts[quantity]
        np.add.at(counts.reshape(-1), cells_of(sex, district, age, counts.shape[1]), 1.0)

    def count_flows(self, sex: Column, origin: Column, destination: Column, age: Column) -> None:
        flows, states = self.census.flows, self._model.state_of_district - 1
        cells = np.ravel_multi_index((sex, states[origin], states[destination], age.clip(max=MAX_AGE)), flows.shape)
        np.add.at(flows.reshape(-1), cells, 1.0)

    def close(self, everyone: Agents) -> Census:
        for _, block in everyone.blocks():
            self.count("population", block.sex, block.district, block.age)
        for counts in (self.census.flows, *self.census.counts.values()):
            counts /= self._model.scale
        return self.census

    def log(self, event: str, agents: Agents, who: Column, times: Column, is_abroad: bool = False) -> None:
        if self._with_events and len(who):
            chosen = self.housed(agents[who])
            self.events.append(
                {name: vars(chosen)[name] for name in ("id", "mother_id", "sex", "birth_date", "district", "home")}
                | {"date": np.maximum(self._calendar.dates_of(times), chosen.birth_date).astype(np.int32)}
                | {"time": self._calendar.year + times.astype(np.float64)}
                | {"event": np.full(len(who), EVENTS.index(event), np.int8), "is_abroad": np.full(len(who), is_abroad)}
            )

    def housed(self, agents: Agents) -> Agents:
        """Moves go to a district. The home within it is drawn only when it is needed, and always comes out the same."""
        movers, model = np.flatnonzero(agents.home == NO_HOME), self._model
        running = np.concatenate([[0], model.home_sizes.cumsum()])
        first, after = (model.district_of_home.searchsorted(agents.district[movers] + step) for step in (0, 1))
        draws = self._chance.uniform(agents.id[movers], "home")
        found = running.searchsorted(running[first] + draws * (running[after] - running[first]), "right") - 1
        agents.home[movers] = found.clip(first, after - 1)
        return agents
