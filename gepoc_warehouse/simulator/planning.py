"""Agents draw the events of their life-year, or of what is left of it."""

import numpy as np

from gepoc_warehouse.simulator.agents import NEVER, Agents, Column
from python_udfs.kernels.arrays import ratio
from python_udfs.project import MAX_AGE
from python_udfs.simulation.parameters import Year


def cells_of(sex: Column, district: Column, age: Column, districts: int) -> Column:
    """Positions in a flattened (sex, district, age) array."""
    cells: Column = (sex.astype(np.int32) * districts + district) * (MAX_AGE + 1) + np.minimum(age, MAX_AGE)
    return cells


class Planner:
    def __init__(self, year: Year, rng: np.random.Generator) -> None:
        self._rng = rng
        self._districts = year.birth.shape[1]
        self._leave = year.leaving.ravel()
        self._death_share = ratio(year.death, year.leaving).ravel()
        self._birth, self._move = (year.planned(each).ravel() for each in (year.birth, year.move))
        self._anything = _any_of(self._leave, self._birth, self._move).astype(np.float32)

        # Row `cell` of the destinations' running shares lies between `cell` and `cell + 1`: one search serves all.
        by_origin, by_age = year.destinations.by_origin, year.destinations.by_age
        weights = by_origin[:, :, None, :] * by_age.transpose(0, 2, 1)[:, None] if self._move.any() else np.ones((1, 1))
        running = weights.reshape(-1, weights.shape[-1]).cumsum(axis=1)
        self._has_destination = running[:, -1] > 0
        running /= np.where(self._has_destination, running[:, -1], 1)[:, None]
        running += np.arange(len(running))[:, None]
        self._destination_steps = running.ravel()

    def plan_life_year(self, agents: Agents, who: Column) -> None:
        """For agents whose birthday has just passed. Most have no event, and cost one random number."""
        cells = cells_of(agents.sex[who], agents.district[who], agents.age[who], self._districts)
        draws = self._rng.random(len(who), dtype=np.float32)
        busy = np.flatnonzero(draws < self._anything[cells])
        self._plan(agents, who[busy], cells[busy], draws[busy], np.ones(len(busy)))

    def plan_the_rest(self, agents: Agents, remaining: Column) -> None:
        """For agents who enter with only `remaining` of their life-year ahead."""
        cells = cells_of(agents.sex, agents.district, agents.age, self._districts)
        draws = self._rng.random(len(agents))
        busy = np.flatnonzero(draws < _any_of(*self._chances(cells, remaining)))
        self._plan(agents, busy, cells[busy], draws[busy], remaining[busy])

    def _chances(self, cells: Column, remaining: Column) -> tuple[Column, Column, Column]:
        """Given that the agent has not left in the part of the life-year that is over."""
        leave = self._leave[cells]
        return (
            leave * remaining / (1 - leave * (1 - remaining)),
            self._birth[cells] * remaining,
            self._move[cells] * remaining,
        )

    def _plan(self, agents: Agents, who: Column, cells: Column, draws: Column, remaining: Column) -> None:
        """`draws` are uniform below the chance of any event. They pick the first; the others get fresh draws."""
        leave, birth, move = self._chances(cells, remaining)
        fresh = self._rng.random((6, len(who)), dtype=np.float32)
        leaves = draws < leave
        gives_birth = np.where(leaves, fresh[0] < birth, draws < _any_of(leave, birth))
        moves = np.where(leaves | gives_birth, fresh[1] < move, move > 0)

        birthday = agents.next_birthday[who]
        # Strictly before the next birthday, also after rounding.
        latest = birthday - np.float32(1e-6)
        leave_time, birth_time, move_time = np.minimum(birthday - remaining.astype(np.float32) * fresh[2:5], latest)
        leave_time = np.where(leaves, leave_time, NEVER)
        moves &= move_time < leave_time

        agents.leaves_at[who] = leave_time
        agents.dies[who] = fresh[5] < self._death_share[cells]
        agents.gives_birth_at[who] = np.where(gives_birth & (birth_time < leave_time), birth_time, NEVER)
        agents.moves_at[who[moves]] = move_time[moves]
        agents.destination[who[moves]] = self._destinations(cells[moves], agents.district[who[moves]])

    def _destinations(self, cells: Column, origins: Column) -> Column:
        # In order, the search stays within the processor's cache.
        targets = cells + self._rng.random(len(cells), dtype=np.float32).astype(np.float64)
        order = np.argsort(targets)
        found = np.empty(len(cells), dtype=np.int64)
        found[order] = np.searchsorted(self._destination_steps, targets[order], side="right")
        return np.where(self._has_destination[cells], found % self._districts, origins)


def _any_of(*chances: Column) -> Column:
    none: Column = 1 - chances[0]
    for chance in chances[1:]:
        none = none * (1 - chance)
    return 1 - none
