"""How far a study is: a bar in a terminal, and a line for every tenth of the way in a log."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

Progress = Callable[[int], object]  # takes the years that were simulated since the last call


@contextmanager
def showing_progress(scenario: str, years: int) -> Iterator[Progress]:
    if years and sys.stderr.isatty():
        with tqdm(total=years, desc=scenario, unit="year") as bar:
            yield bar.update
        return

    done, lock = 0, threading.Lock()

    def log(further: int) -> None:
        nonlocal done
        with lock:
            before, done = done, done + further
            if further and done * 10 // years > before * 10 // years:
                print(f"{scenario}: {done * 100 // years:3}%", file=sys.stderr, flush=True)

    yield log
