"""dbt and the readers make millions of objects, and Python would search them for cycles after every few hundred."""

import gc


def collect_garbage_rarely() -> None:
    """For processes of our own. A program that imports gepoc keeps its settings."""
    gc.set_threshold(100_000, 50, 50)
