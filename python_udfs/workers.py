"""Processes that fit independent years or regions side by side. Threads mostly take turns, with dbt's own too."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import TypeVar

import loky

from python_udfs.garbage import collect_garbage_rarely

Task = TypeVar("Task")
Result = TypeVar("Result")

# Each worker holds its own copy of NumPy and SciPy, and of the slice that it works on.
_MOST_WORKERS = 4
# Without workers, these share the work during which NumPy lets go of the interpreter lock.
_THREADS = 2
# The kernels' matrices are tiny. BLAS threads only wait for each other, five times over on a busy machine.
_ENVIRONMENT = dict.fromkeys(["OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"], "1")
# loky would take a large slice for a leak, and replace the worker.
_ENVIRONMENT["LOKY_MAX_MEMORY_LEAK_SIZE"] = "1e10"


class Workers:
    """They start with the first task. Until `allow` is called, all work is done in the calling process."""

    def __init__(self) -> None:
        self._pool: Executor | None = None
        self._count = 0

    def allow(self) -> None:
        self._count = _worker_count()
        if self._pool is None and self._count:
            # Nothing is ever sent. The system closes our end when this process ends, even if it is killed.
            theirs, self._lifeline = Pipe(duplex=False)
            self._pool = loky.ProcessPoolExecutor(
                self._count, initializer=_prepare_worker, initargs=(theirs,), env=_ENVIRONMENT
            )

    def map(
        self, work: Callable[[Task], Result], tasks: Iterable[Task], suits_threads: bool = False
    ) -> Iterator[Result]:
        """The results in the order of `tasks`. Work `suits_threads` if it is mostly large matrix products."""
        if self._pool is not None:
            yield from _in_order(self._pool, self._count, work, tasks)
        elif suits_threads:
            with ThreadPoolExecutor(_THREADS) as threads:
                yield from _in_order(threads, _THREADS, work, tasks)
        else:
            yield from map(work, tasks)


def _in_order(pool: Executor, size: int, work: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
    """Only a few results are computed ahead, which bounds the memory."""
    pending: deque[Future[Result]] = deque()
    for task in tasks:
        pending.append(pool.submit(work, task))
        if len(pending) > size + 1:
            yield pending.popleft().result()
    while pending:
        yield pending.popleft().result()


def _worker_count() -> int:
    if named := os.environ.get("GEPOC_WORKERS"):
        if not named.isdecimal():
            raise ValueError(f'GEPOC_WORKERS must be a number of processes, or 0 for none. It is "{named}".')
        return int(named)
    cores: int = loky.cpu_count()
    return min(cores, _MOST_WORKERS) if cores > 1 else 0


def _prepare_worker(lifeline: Connection) -> None:
    def end_with_parent() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()
        os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()
    collect_garbage_rarely()


WORKERS = Workers()
