"""One Monte Carlo run: agents enter, have birthdays and carry out their plans, step by step."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gepoc_warehouse.simulator.agents import NEVER, NO_HOME, Agents, Column
from gepoc_warehouse.simulator.planning import Planner, cells_of
from python_udfs.kernels.arrays import Ints
from python_udfs.project import MAX_AGE
from python_udfs.simulation.census import Census
from python_udfs.simulation.parameters import SEXES, Year

# Small enough for the processor's cache, large enough to hide Python.
_BLOCK = 200_000


class People(NamedTuple):
    """Whole numbers of people by home, sex and age."""

    home: Column
    sex: Column
    age: Column
    persons: Column


@dataclass(frozen=True)
class Model:
    """Everything that a run needs. It travels to other machines, so it holds no database."""

    residents: People
    years: list[tuple[Year, People]]  # probabilities and immigrants
    district_of_home: Ints
    state_of_district: Ints
    male_share: float
    scale: float = 1.0
    steps_per_year: int = 1
    snapshot_at: float | None = None  # in years since the start


class Outcome(NamedTuple):
    """Counts are of people: agents divided by the scale."""

    at_start: Census
    censuses: list[Census]
    snapshot: Agents | None  # its times count from the 1 January on or before the date


def run_model(model: Model, seed: np.random.SeedSequence, on_year: Callable[[], object] = lambda: None) -> Outcome:
    return _Run(model, np.random.default_rng(seed)).outcome(on_year)


class _Run:
    def __init__(self, model: Model, rng: np.random.Generator) -> None:
        self._model, self._rng = model, rng
        self._shape = (len(SEXES), len(model.state_of_district), MAX_AGE + 1)
        self._census = Census(self._shape)
        if model.years:
            self._planner = Planner(model.years[0][0], rng)
        self._blocks = [self._enter(*people, np.zeros(len(people[0]))) for people in self._draw(model.residents)]

    def outcome(self, on_year: Callable[[], object]) -> Outcome:
        at_start, censuses, snapshot = self._count_population(), [], None
        for index, (year, immigrants) in enumerate(self._model.years):
            self._census, self._planner = Census(self._shape), Planner(year, self._rng)
            arrivals = [(people, self._rng.random(len(people[0]))) for people in self._draw(immigrants)]
            snapshot_at = np.inf if self._model.snapshot_at is None else self._model.snapshot_at - index
            steps = np.linspace(0, 1, self._model.steps_per_year + 1)
            for begin, end in pairwise(np.union1d(steps, [snapshot_at] if 0 < snapshot_at < 1 else []).tolist()):
                if begin == snapshot_at:
                    snapshot = self._everyone()
                self._step(begin, end, arrivals)
            self._end_year()
            censuses.append(self._count_population())
            on_year()
        if self._model.snapshot_at == len(self._model.years):
            snapshot = self._everyone()
        return Outcome(at_start, censuses, snapshot)

    def _draw(self, people: People) -> Iterator[tuple[Column, Column, Column]]:
        """Home, sex and age of each agent, in blocks. Systematic rounding gives every cell its scaled share."""
        reached = np.floor(np.cumsum(people.persons, dtype=np.int64) * self._model.scale + self._rng.random())
        cells = np.repeat(np.arange(len(reached), dtype=np.int32), np.diff(reached, prepend=0).astype(np.int64))
        for start in range(0, len(cells), _BLOCK):
            block = cells[start : start + _BLOCK]
            yield people.home[block], people.sex[block], people.age[block]

    def _enter(self, home: Column, sex: Column, age: Column, time: Column) -> Agents:
        remaining = 1 - self._rng.random(len(home))
        agents = Agents.without_plans(sex, age, self._model.district_of_home[home], home, time + remaining)
        if self._model.years:
            self._planner.plan_the_rest(agents, remaining)
        return agents

    def _step(self, begin: float, end: float, arrivals: list[tuple[tuple[Column, Column, Column], Column]]) -> None:
        """Newcomers join at the end of the step and catch up, and so do the children that they have meanwhile."""
        newcomers = [child for block in self._blocks for child in self._advance(block, end)]
        for people, time in arrivals:
            now = (begin <= time) & (time < end)
            immigrants = self._enter(people[0][now], people[1][now], people[2][now], time[now])
            self._count("immigrants", immigrants.sex, immigrants.district, immigrants.age)
            newcomers.append(immigrants)
        while newcomers:
            self._blocks.append(Agents.joined(newcomers))
            newcomers = self._advance(self._blocks[-1], end)

    def _advance(self, agents: Agents, end: float) -> list[Agents]:
        """Bring a block up to `end`, and return its newborn. A step holds at most one birthday."""
        newborn = self._carry_out(agents, end)
        is_due = agents.next_birthday < end
        agents.age += is_due
        agents.next_birthday += is_due
        self._planner.plan_life_year(agents, np.flatnonzero(is_due))
        return newborn + self._carry_out(agents, end)

    def _carry_out(self, agents: Agents, end: float) -> list[Agents]:
        mothers = np.flatnonzero(agents.gives_birth_at < end)
        newborn = [self._give_birth(agents, mothers)] if len(mothers) else []

        movers = np.flatnonzero(agents.moves_at < end)
        self._count_moves(agents.sex[movers], agents.district[movers], agents.destination[movers], agents.age[movers])
        agents.district[movers], agents.home[movers], agents.moves_at[movers] = (
            agents.destination[movers],
            NO_HOME,
            NEVER,
        )

        leavers = np.flatnonzero(agents.leaves_at < end)
        for quantity, who in (("deaths", leavers[agents.dies[leavers]]), ("emigrants", leavers[~agents.dies[leavers]])):
            self._count(quantity, agents.sex[who], agents.district[who], agents.age[who])
        agents.leaves_at[leavers] = agents.next_birthday[leavers] = NEVER
        return newborn

    def _give_birth(self, agents: Agents, mothers: Column) -> Agents:
        time = agents.gives_birth_at[mothers]
        agents.gives_birth_at[mothers] = NEVER
        has_moved = agents.moves_at[mothers] < time
        children = Agents.without_plans(
            sex=self._rng.random(len(mothers)) < self._model.male_share,
            age=np.zeros(len(mothers)),
            district=np.where(has_moved, agents.destination[mothers], agents.district[mothers]),
            home=np.where(has_moved, NO_HOME, agents.home[mothers]),
            next_birthday=np.maximum(time, 0) + 1,
        )
        self._count("births", children.sex, children.district, agents.age[mothers])
        self._planner.plan_life_year(children, np.arange(len(children)))
        return children

    def _count(self, quantity: str, sex: Column, district: Column, age: Column) -> None:
        counts = self._census.counts[quantity]
        agents = np.bincount(cells_of(sex, district, age, self._shape[1]), minlength=counts.size)
        counts += agents.reshape(self._shape) / self._model.scale

    def _count_moves(self, sex: Column, origin: Column, destination: Column, age: Column) -> None:
        self._count("internal_emigrants", sex, origin, age)
        self._count("internal_immigrants", sex, destination, age)
        flows, states = self._census.flows, self._model.state_of_district - 1
        cells = np.ravel_multi_index((sex, states[origin], states[destination], np.minimum(age, MAX_AGE)), flows.shape)
        flows += np.bincount(cells, minlength=flows.size).reshape(flows.shape) / self._model.scale

    def _count_population(self) -> Census:
        for block in self._blocks:
            present = block.next_birthday < NEVER
            self._count("population", block.sex[present], block.district[present], block.age[present])
        return self._census

    def _end_year(self) -> None:
        """Drop those who left once they are many, and merge small blocks."""
        blocks: list[Agents] = []
        while self._blocks:
            block = self._blocks.pop(0)
            block.start_new_year()
            if np.count_nonzero(block.next_birthday == NEVER) > len(block) // 8:
                block = block.take(block.present())
            if blocks and len(blocks[-1]) + len(block) <= _BLOCK:
                block = Agents.joined([blocks.pop(), block])
            blocks.append(block)
        self._blocks = blocks

    def _everyone(self) -> Agents | None:
        return Agents.joined([block.take(block.present()) for block in self._blocks]) if self._blocks else None
