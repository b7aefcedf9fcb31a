"""Processor time, and the lines that the kernel benchmarks print."""

import time
from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")

_LEAST_SECONDS = 0.5


def timed(work: Callable[[], Result]) -> tuple[Result, float]:
    """The result, and the mean seconds of as many runs as it takes to time them reliably."""
    start, runs = time.process_time(), 0
    while True:
        result = work()
        runs += 1
        if (seconds := time.process_time() - start) >= _LEAST_SECONDS:
            return result, seconds / runs


def print_ratio(rival: str, theirs: float, ours: float, target: int | None = None) -> None:
    verdict = f"target {target:,}: {'met' if theirs >= target * ours else 'MISSED'}" if target else ""
    print(f"  {rival:<46}{theirs * 1e3:>10,.1f} ms against{ours * 1e3:>8,.2f} ms{theirs / ours:>9,.1f}x  {verdict}")


def agrees(what: str, difference: float, allowed: float) -> bool:
    is_close = bool(difference <= allowed)
    print(f"  {what} {'agree' if is_close else 'DISAGREE'}: largest difference {difference:.2g}, allowed {allowed:g}")
    return is_close
