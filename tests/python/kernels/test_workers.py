"""Workers change where a task runs, and nothing else."""

import os
import subprocess
import sys
import time

import loky
import pytest

from python_udfs.workers import Workers

ABANDONED = """
import loky, os, time
from python_udfs.workers import WORKERS
loky.cpu_count = lambda: 2
WORKERS.allow()
list(WORKERS.map(lambda _: (print("working", flush=True), time.sleep(600)), [1]))
"""


@pytest.fixture(scope="module")
def workers():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loky, "cpu_count", lambda: 2)
        workers = Workers()
        workers.allow()
    return workers


def test_results_come_in_the_order_of_the_tasks(workers):
    def first_is_slowest(task):
        time.sleep(0.2 if task == 0 else 0)
        return task, os.getpid()

    tasks, processes = zip(*workers.map(first_is_slowest, range(9)), strict=True)
    assert tasks == tuple(range(9))
    assert os.getpid() not in processes


def test_an_error_keeps_its_type_and_text(workers):
    with pytest.raises(ValueError, match="'Graz'"):
        list(workers.map(int, ["1", "Graz"]))


def test_a_program_that_imports_us_gets_no_processes():
    assert list(Workers().map(lambda _: os.getpid(), [1])) == [os.getpid()]


def test_workers_end_when_their_parent_is_killed():
    with subprocess.Popen([sys.executable, "-c", ABANDONED], stdout=subprocess.PIPE, text=True) as parent:
        assert parent.stdout.readline() == "working\n"
        parent.kill()
        # The pipe stays open for as long as any worker lives.
        assert parent.communicate(timeout=120)[0] == ""
