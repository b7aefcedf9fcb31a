"""dbt and the readers make millions of objects, and Python would search them for cycles after every few hundred."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager


def collect_garbage_rarely() -> None:
    """For processes of our own, and not at all as they end. A program that imports gepoc keeps its settings."""
    gc.set_threshold(100_000, 50, 50)
    atexit.register(gc.freeze)


@contextmanager
def lasting_objects() -> Iterator[None]:
    """What is made here lives as long as the process, as modules do, so it is never searched."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
