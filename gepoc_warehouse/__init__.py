"""What a person runs: the `gepoc` command, and `population_table`."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from gepoc_warehouse.table.frame import population_table

__all__ = ["population_table"]


def __getattr__(name: str) -> Any:
    """Imported only when asked for, so that no command waits for it."""
    if name != "population_table":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from gepoc_warehouse.table.frame import population_table

    return population_table
