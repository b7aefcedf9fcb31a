"""One year of the model's parameters, and the rules that the agents and their expected value share."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from python_udfs.kernels.arrays import Floats, Ints, ratio

SEXES = np.array(["f", "m"])
STATES = 9


@dataclass(frozen=True)
class Destinations:
    """A mover goes to each district in proportion to `by_origin[sex, origin, there] * by_age[sex, there, age]`.

    All three migration models have this form. Where every weight is zero, the mover stays in the district.
    """

    by_origin: Floats
    by_age: Floats

    @cached_property
    def total_weight(self) -> Floats:
        return self.by_origin @ self.by_age

    @cached_property
    def _per_weight(self) -> Floats:
        return ratio(1, self.total_weight)

    def arrivals(self, movers: Floats) -> Floats:
        leaving = self.by_origin.transpose(0, 2, 1) @ (movers * self._per_weight)
        arriving: Floats = self.by_age * leaving + movers * (self.total_weight == 0)
        return arriving

    def between_states(self, movers: Floats, membership: Floats) -> Floats:
        """Moves by (sex, origin state, destination state, age); `membership` is (state, district)."""
        reach = [self.by_origin[:, :, inside > 0] @ self.by_age[:, inside > 0] for inside in membership]
        shares = np.stack(reach, axis=1) * self._per_weight[:, None]
        shares += membership[:, :, None] * (self.total_weight == 0)[:, None]
        flows: Floats = (membership @ (shares * movers[:, None])).transpose(0, 2, 1, 3)
        return flows


@dataclass(frozen=True)
class Year:
    """The probabilities that an event really happens in the life-year that begins in this year."""

    birth: Floats
    death: Floats
    emigration: Floats
    move: Floats
    destinations: Destinations

    @cached_property
    def leaving(self) -> Floats:
        return np.minimum(self.death + self.emigration, 1)

    def planned(self, probability: Floats) -> Floats:
        """Leaving comes first, and cancels the event, for half of those who leave; planning makes up for that."""
        return np.minimum(probability / (1 - self.leaving / 2), 1)


def state_membership(states: Ints) -> Floats:
    """(state, district): 1 where the district lies in the state."""
    membership: Floats = (states == np.arange(1, STATES + 1)[:, None]).astype(np.float64)
    return membership
