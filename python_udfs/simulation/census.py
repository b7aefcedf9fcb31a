"""What a run counts in one year, and the same as rows."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa

from python_udfs.kernels.arrays import Floats, Ints
from python_udfs.simulation.parameters import SEXES, STATES, state_membership

# Births are by the child's sex and the mother's age. Population is that of the next 1 January.
QUANTITIES = ("population", "births", "deaths", "emigrants", "immigrants", "internal_emigrants", "internal_immigrants")

STATE_COLUMNS = {
    "quantity": pa.string(),
    "year": pa.int16(),
    "state_code": pa.int32(),
    "destination_code": pa.int32(),
    "sex": pa.string(),
    "age": pa.int16(),
    "persons": pa.float64(),
}
_AGE_CLASS = 5


@dataclass
class Census:
    shape: tuple[int, ...]
    counts: dict[str, Floats] = field(init=False)
    flows: Floats = field(init=False)  # (sex, origin state, destination state, age)

    def __post_init__(self) -> None:
        self.counts = {quantity: np.zeros(self.shape) for quantity in QUANTITIES}
        self.flows = np.zeros((2, STATES, STATES, self.shape[-1]))


def year_of(quantity: str, simulated_year: int) -> int:
    return simulated_year + (quantity == "population")


def rows_by_state(census: Census, year: int, states: Ints) -> Iterator[dict[str, Any]]:
    """The input of the validation: five-year classes by state. Only flows have a destination other than 0."""
    membership = state_membership(states)
    tables = {name: (membership @ counts)[:, :, None] for name, counts in census.counts.items() if name != "immigrants"}
    for quantity, table in (tables | {"interregional_flows": census.flows}).items():
        classes = np.add.reduceat(table, np.arange(0, table.shape[-1], _AGE_CLASS), axis=-1)
        sex, state, destination, age_class = np.nonzero(classes)
        yield {
            "quantity": quantity,
            "year": year_of(quantity, year),
            "state_code": state + 1,
            "destination_code": destination + (quantity == "interregional_flows"),
            "sex": SEXES[sex],
            "age": age_class * _AGE_CLASS,
            "persons": classes[sex, state, destination, age_class],
        }
