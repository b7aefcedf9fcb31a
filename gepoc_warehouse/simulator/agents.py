"""A block of agents. Times are in years since the current 1 January; what will not happen is at infinity."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Column = NDArray[Any]

NEVER = np.float32(np.inf)
NO_HOME = -1


@dataclass(slots=True)
class Agents:
    sex: Column
    age: Column
    district: Column
    home: Column  # index into the finest level; NO_HOME after a move, until somebody asks
    next_birthday: Column  # NEVER once the agent has left
    leaves_at: Column
    dies: Column  # rather than emigrates
    gives_birth_at: Column
    moves_at: Column
    destination: Column

    @classmethod
    def without_plans(cls, sex: Column, age: Column, district: Column, home: Column, next_birthday: Column) -> Self:
        count = len(sex)
        return cls(
            sex=sex.astype(np.int8),
            age=age.astype(np.int16),
            district=district.astype(np.int16),
            home=home.astype(np.int16),
            next_birthday=next_birthday.astype(np.float32),
            leaves_at=np.full(count, NEVER),
            dies=np.zeros(count, dtype=np.bool_),
            gives_birth_at=np.full(count, NEVER),
            moves_at=np.full(count, NEVER),
            destination=np.zeros(count, dtype=np.int16),
        )

    @classmethod
    def joined(cls, blocks: Sequence[Self]) -> Self:
        return cls(*(np.concatenate([getattr(block, each.name) for block in blocks]) for each in fields(cls)))

    def __len__(self) -> int:
        return len(self.sex)

    def present(self) -> Column:
        return np.flatnonzero(self.next_birthday < NEVER)

    def take(self, which: Column) -> Self:
        return type(self)(*(getattr(self, each.name)[which] for each in fields(self)))

    def start_new_year(self) -> None:
        for times in (self.next_birthday, self.leaves_at, self.gives_birth_at, self.moves_at):
            times -= 1
