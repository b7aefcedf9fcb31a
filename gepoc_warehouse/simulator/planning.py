"""Agents draw the events of their life-year, or of what is left of it."""

from functools import cached_property

import numpy as np

from gepoc_warehouse.simulator.crowd import NEVER, Agents, Column
from python_udfs.kernels.arrays import Ints, ratio
from python_udfs.project import MAX_AGE
from python_udfs.simulation.parameters import Year

# What a module can multiply, and the plan that it moves.
PLANS = {"death": "leaves_at", "birth": "gives_birth_at", "move": "moves_at"}
_LEAST_FACTOR = 1e-12
_LEAST_LEFT = 0.1  # of the wait: a large factor stands for a short illness, and kills nobody on entering
_BELOW_ONE = np.nextafter(np.float32(1), np.float32(0))


def cells_of(sex: Column, district: Column, age: Column, districts: int) -> Column:
    """Positions in a flattened (sex, district, age) array."""
    cells: Column = sex * np.int32(districts)
    cells += district
    cells *= MAX_AGE + 1
    cells += np.minimum(age, MAX_AGE)
    return cells.astype(np.intp)


class Planner:
    """An event of probability p comes after u / p years, with u uniform. So it lies in the life-year with p, evenly."""

    def __init__(self, calendar_year: int, year: Year, inside: Ints) -> None:
        self._calendar_year, self._year, self._inside = calendar_year, year, inside
        self._districts = year.birth.shape[1]
        chances = year.leaving, year.planned(year.birth), year.planned(year.move)
        with np.errstate(divide="ignore", over="ignore"):
            self._waits = [(1 / each).astype(np.float32).ravel() for each in chances]
        self._death_share = ratio(year.death, year.leaving).astype(np.float32).ravel()

    def plan(self, agents: Agents, who: Column | slice, draws: list[Column], now: Column | None = None) -> None:
        """From the last birthday, or from `now` for those who enter and so have not left since that birthday."""
        cells = cells_of(agents.sex[who], agents.district[who], agents.age[who], self._districts)
        birthday = agents.next_birthday[who] - 1
        waits = [each.take(cells) for each in self._waits]
        if now is not None:
            waits[0] -= now - birthday
        for plan, wait, draw in zip(PLANS.values(), waits, draws, strict=True):
            wait *= draw
            wait += birthday if now is None else now
            vars(agents)[plan][who] = wait
        agents.death_share[who], agents.planned_in[who] = self._death_share.take(cells), self._calendar_year

    def backdate(self, agents: Agents, factor: Column, now: Column) -> None:
        """Those who enter are taken to have had their factor on the chance of dying since their last birthday."""
        who = np.flatnonzero((factor != 1) & (agents.leaves_at < NEVER))
        wait = self._waits[0].take(cells_of(agents.sex[who], agents.district[who], agents.age[who], self._districts))
        past = now[who] - agents.next_birthday[who] + 1
        left = 1 - ratio((factor[who] - 1) * agents.death_share[who] * past, wait - past)
        agents.leaves_at[who] = now[who] + (agents.leaves_at[who] - now[who]) * left.clip(_LEAST_LEFT)

    def destinations(self, sex: Column, origin: Column, age: Column, draws: Column) -> Column:
        rows = cells_of(sex, self._inside.searchsorted(origin), age, len(self._inside))
        running, starts = self._running_shares, rows * self._districts
        # A search by halving, in all rows at once.
        found, targets = starts.copy(), draws.astype(np.float32).clip(max=_BELOW_ONE)
        for power in reversed(range((self._districts - 1).bit_length())):
            further = np.minimum(found + (1 << power), starts + self._districts - 1)
            found = np.where(running.take(further - 1) <= targets, further, found)
        return np.where(running.take(starts + self._districts - 1) > 0, found - starts, origin)

    @cached_property
    def _running_shares(self) -> Column:
        """Of the destinations, in a row for each sex, origin and age. A row without any holds zeros."""
        by_origin, by_age = self._year.destinations.by_origin[:, self._inside], self._year.destinations.by_age
        running = (by_origin[:, :, None, :] * by_age.transpose(0, 2, 1)[:, None]).reshape(-1, self._districts)
        np.cumsum(running, axis=1, out=running)
        running /= np.where(running[:, -1:] > 0, running[:, -1:], 1)
        shares: Column = running.astype(np.float32).ravel()
        return shares


def hasten(agents: Agents, factors: dict[str, Column], begin: Column, end: Column) -> None:
    """From `begin` to `end`, the clock of each event runs faster by its factor. A factor of 1 changes nothing."""
    for event, factor in factors.items():
        plan = vars(agents)[PLANS[event]]
        who = np.flatnonzero((factor != 1) & (begin < end) & (plan < NEVER))
        speed = 1 + (factor[who] - 1) * (agents.death_share[who] if event == "death" else 1)
        start, span = begin[who], end[who] - begin[who]
        wait = (plan[who] - start).clip(0) / speed.clip(_LEAST_FACTOR)
        later = np.maximum(plan[who] - (speed - 1) * span, end[who])
        plan[who] = np.where((wait < span) & (speed > 0), start + wait, later)


def share_of_deaths(usual: Column, factor: Column) -> Column:
    """Among those who leave, when the chance of dying is multiplied."""
    share: Column = ratio(usual * factor, 1 + (factor - 1) * usual)
    return share
