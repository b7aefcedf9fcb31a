"""What to simulate: a scenario of the paper, and what the user changes about it."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Settings:
    """`None` leaves a setting as the scenario has it. A run starts and ends on 1 January."""

    scenario: str
    runs: int = 9
    seed: int = 0
    scale: float | None = None
    steps_per_year: int | None = None
    start_year: int | None = None
    end_year: int | None = None
    agents_at: date | None = None
    with_coordinates: bool = False
    workers: int | None = None
    scheduler: str | None = None
