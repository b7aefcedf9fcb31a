"""What to simulate: a scenario of the paper, and what the user changes about it."""

from dataclasses import dataclass
from datetime import date

STEPS_PER_YEAR = {"yearly": 1, "monthly": 12, "weekly": 52, "daily": 365}
LARGEST_SCALE = 100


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
    within: str | None = None
    with_events: bool = False
    modules: tuple[str, ...] = ()  # each as FILE.py:CLASS
    demography: bool = True
