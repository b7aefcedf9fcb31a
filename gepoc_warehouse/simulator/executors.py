"""Spread runs over the local cores or a Dask cluster. A run depends only on its seed, so both give the same."""

import os
import pickle
import sys
import threading
import time
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from functools import partial
from typing import Any

from tqdm import tqdm

from gepoc_warehouse.errors import GepocError
from gepoc_warehouse.simulator.model import Model, Outcome, Trial
from gepoc_warehouse.simulator.progress import Progress
from gepoc_warehouse.simulator.run import run_model


def run_locally(model: Model, trials: Sequence[Trial], workers: int | None, progress: Progress) -> Iterator[Outcome]:
    """NumPy lets go of the interpreter lock, so threads use the cores and share the parameters."""
    is_abandoned = threading.Event()

    def on_year() -> None:
        if is_abandoned.is_set():
            raise CancelledError
        progress(1)

    with ThreadPoolExecutor(workers or min(os.cpu_count() or 1, 8)) as pool:
        try:
            yield from pool.map(partial(run_model, model, on_year=on_year), trials)
        finally:
            is_abandoned.set()


def run_on_cluster(model: Model, trials: Sequence[Trial], address: str, progress: Progress) -> Iterator[Outcome]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise GepocError('--scheduler needs the extra `cluster`: pip install ".[cluster]"') from None
    try:
        client = Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise GepocError(f"No Dask scheduler answers at {address}: {error}") from error
    with client:
        try:
            # As a task, the model stays with the scheduler. Scattered data would be lost with its worker.
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Sending large graph")
                shared = client.submit(pickle.loads, pickle.dumps(model), pure=False)
            futures = [client.submit(run_model, shared, trial, pure=False) for trial in trials]
            while futures:
                yield _result(client, futures.pop(0), address)
                progress(len(model.years))
        except GepocError:
            raise
        except KilledWorker as error:
            raise GepocError(
                f"Several workers of {address} died on the same run. Give them more memory, or lower --scale."
            ) from error
        except Exception as error:  # a worker passes on whatever it met, such as a missing package
            raise GepocError(
                f"The Dask cluster at {address} could not finish the study: {error!r}\n"
                "The scheduler and every worker need this version of gepoc, with the extra `cluster`."
            ) from error


def _result(client: Any, future: Any, address: str) -> Outcome:
    had_workers = True
    while not future.done():
        has_workers = bool(client.nthreads())
        if had_workers and not has_workers:
            tqdm.write(f"Waiting for workers: the cluster at {address} has none. Ctrl-C stops.", file=sys.stderr)
        had_workers = has_workers
        time.sleep(0.2)
    outcome: Outcome = future.result()
    return outcome
