"""The agent-based population model, on arrays."""

from gepoc_warehouse.simulator.settings import Settings
from gepoc_warehouse.simulator.study import simulate

__all__ = ["Settings", "simulate"]
