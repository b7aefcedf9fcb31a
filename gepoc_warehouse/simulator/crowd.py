"""Agents as columns. Times are in years since the current 1 January; what will not happen is at infinity."""

from collections.abc import Iterator, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Column = NDArray[Any]

NEVER = np.float32(np.inf)
NO_HOME = NO_MOTHER = -1
# Small enough for the processor's cache, large enough to hide Python.
_BLOCK = 100_000
_ROOM_TO_GROW = 1.125

_IDENTITY = {"id": np.int64, "mother_id": np.int64, "birth_date": np.int32, "sex": np.int8}
_STATE = {"age": np.int16, "district": np.int16, "home": np.int16, "next_birthday": np.float32}
_PLANS = dict.fromkeys(("leaves_at", "death_share", "gives_birth_at", "moves_at"), np.float32) | {
    "planned_in": np.int16
}


def blocks_of(count: int) -> Iterator[slice]:
    return (slice(start, start + _BLOCK) for start in range(0, count, _BLOCK))


class Agents:
    """A module's attributes are further columns."""

    id: Column
    mother_id: Column
    birth_date: Column  # in days since 1970
    sex: Column
    age: Column
    district: Column
    home: Column  # index into the finest level; NO_HOME after a move, until somebody asks
    next_birthday: Column  # NEVER once the agent has left
    # A plan beyond the next birthday is void, unless a module brings it forward.
    leaves_at: Column
    death_share: Column  # of the chance to leave; the rest is emigration
    gives_birth_at: Column
    moves_at: Column
    planned_in: Column  # the year whose probabilities hold

    def __init__(self, columns: dict[str, Column]) -> None:
        vars(self).update(columns)

    @classmethod
    def without_plans(cls, count: int, **given: Column | int) -> Self:
        """Columns that are not `given` start at 0."""
        columns = {name: np.zeros(count, kind) for name, kind in (_IDENTITY | _STATE | _PLANS).items()}
        for name, values in given.items():
            columns[name][:] = values
        return cls(columns)

    @classmethod
    def joined(cls, groups: Sequence[Self]) -> Self:
        return cls({name: np.concatenate([vars(group)[name] for group in groups]) for name in vars(groups[0])})

    def __len__(self) -> int:
        return len(self.id)

    def __getitem__(self, which: Column | slice) -> Self:
        """A slice is a view, and positions give a copy."""
        return type(self)({name: column[which] for name, column in vars(self).items()})

    def __setitem__(self, which: Column | slice, others: Self) -> None:
        for name, column in vars(self).items():
            column[which] = vars(others)[name]

    def blocks(self) -> Iterator[tuple[slice, Self]]:
        return ((span, self[span]) for span in blocks_of(len(self)))


class Crowd:
    """All living agents in one piece, in no particular order. Keeping it so costs only as much as there are changes."""

    def __init__(self, first: Agents) -> None:
        self._room, self._count = first, len(first)

    @property
    def agents(self) -> Agents:
        return self._room[: self._count]

    def add(self, newcomers: Agents) -> None:
        self._make_room(self._count + len(newcomers))
        self._room[self._count : self._count + len(newcomers)] = newcomers
        self._count += len(newcomers)

    def drop_those_who_left(self) -> None:
        """The last agents take their places."""
        has_left = self.agents.next_birthday == NEVER
        self._count -= int(np.count_nonzero(has_left))
        gaps, last = np.flatnonzero(has_left[: self._count]), self._count + np.flatnonzero(~has_left[self._count :])
        if len(gaps):
            self._room[gaps] = self._room[last]

    def _make_room(self, count: int) -> None:
        if count > len(self._room):
            columns = vars(self._room)
            for name, column in columns.items():
                columns[name] = np.empty(int(count * _ROOM_TO_GROW), column.dtype)
                columns[name][: self._count] = column[: self._count]
