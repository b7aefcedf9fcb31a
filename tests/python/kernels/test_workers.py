"""Workers change where a task runs, and nothing else."""

import os
import subprocess
import sys
import threading
import time

import loky
import pytest

from python_udfs.workers import Workers

ABANDONED = """
import os, time
from python_udfs.workers import WORKERS
os.environ["GEPOC_WORKERS"] = "2"
WORKERS.allow()
list(WORKERS.map(lambda _: (print("working", flush=True), time.sleep(600)), [1]))
"""


@pytest.fixture(scope="module")
def workers():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GEPOC_WORKERS", "2")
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


def test_without_workers_two_threads_share_the_work_that_suits_them():
    both_at_once = threading.Barrier(2, timeout=60)

    def meet(task):
        both_at_once.wait()
        return task

    assert list(Workers().map(meet, range(8), suits_threads=True)) == list(range(8))
    with pytest.raises(ValueError, match="'Graz'"):
        list(Workers().map(int, ["1", "Graz"], suits_threads=True))


def test_a_program_that_imports_us_gets_no_processes():
    assert list(Workers().map(lambda _: os.getpid(), [1])) == [os.getpid()]


@pytest.mark.parametrize(("cores", "switch", "has_workers"), [(1, "", False), (2, "", True), (8, "0", False)])
def test_workers_start_from_two_cores_unless_told_otherwise(monkeypatch, cores, switch, has_workers):
    monkeypatch.setattr(loky, "cpu_count", lambda: cores)
    monkeypatch.setenv("GEPOC_WORKERS", switch)
    workers = Workers()
    workers.allow()
    assert (list(workers.map(lambda _: os.getpid(), [1])) != [os.getpid()]) == has_workers


def test_a_switch_that_is_no_number_is_refused(monkeypatch):
    monkeypatch.setenv("GEPOC_WORKERS", "many")
    with pytest.raises(ValueError, match=r'GEPOC_WORKERS must be a number .* "many"'):
        Workers().allow()


def test_workers_end_when_their_parent_is_killed():
    with subprocess.Popen([sys.executable, "-c", ABANDONED], stdout=subprocess.PIPE, text=True) as parent:
        assert parent.stdout.readline() == "working\n"
        parent.kill()
        # The pipe stays open for as long as any worker lives.
        assert parent.communicate(timeout=120)[0] == ""
