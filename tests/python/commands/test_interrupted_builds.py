"""Whatever ends a build, the previous database stays whole and the next build succeeds.

A dbt project of two files stands in for ours, so that each build takes seconds.
"""

import os
import resource
import shutil
import subprocess
import sys
import time

import duckdb
import pytest
from builds import ROOT, Warehouse, as_if_built, succeeded

pytestmark = pytest.mark.builds

DRIVER = """
import sys
from pathlib import Path
import duckdb
from gepoc_warehouse.build import command, run as build
from gepoc_warehouse.dbt_process import runner as dbt_runner
from gepoc_warehouse.cli import main

dbt_runner.PROJECT_DIR = Path("project").resolve()
LANDING = "create schema raw; create table raw.landing (fingerprint text)"
build._land = lambda folder, without, draft, *_: duckdb.connect(draft).execute(LANDING).close()
command.summarise = lambda *_: "done"
sys.exit(main())
"""
COMMAND = [sys.executable, "-c", DRIVER, "build", "--raw", "project"]
SLOW_MODEL = """
import os, pathlib, time
def model(dbt, session):
    pathlib.Path({marker!r}).write_text(str(os.getpid()))
    time.sleep(300)
    return session.sql("select 1")
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    tmp_path /= "C# and 100%"  # dbt reads a database's path as a URL
    for name in ("models", "tests"):
        (tmp_path / "project" / name).mkdir(parents=True)
    shutil.copy(ROOT / "profiles.yml", tmp_path / "project")
    (tmp_path / "project" / "dbt_project.yml").write_text("name: gepoc\nprofile: gepoc\n")
    write_model(tmp_path, "select 'new' as edition")
    as_if_built(tmp_path / "gepoc.duckdb", "create table mart as select 'previous' as edition")
    return tmp_path


def write_model(folder, query):
    (folder / "project" / "models" / "mart.sql").write_text("{{ config(materialized='table') }}" + query)


def build(folder, **options):
    return subprocess.run(COMMAND, cwd=folder, capture_output=True, text=True, **options)


def edition(folder):
    return Warehouse(folder / "gepoc.duckdb").value("select any_value(edition) from mart")


def wait_for(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.1)
    pytest.fail("waited two minutes")


def is_running(pid):
    state = subprocess.run(["ps", "-o", "state=", "-p", pid], capture_output=True, text=True).stdout.strip()
    return state[:1] not in ("", "Z")


def test_a_killed_build_takes_dbt_with_it_and_the_next_one_succeeds_beside_a_reader(folder):
    marker, slow = folder / "pid", folder / "project" / "models" / "slow.py"
    slow.write_text(SLOW_MODEL.format(marker=str(marker)))
    with subprocess.Popen(COMMAND, cwd=folder, stdout=subprocess.DEVNULL) as process:
        wait_for(lambda: marker.exists() and marker.read_text())
        process.kill()
    wait_for(lambda: not is_running(marker.read_text()))
    assert edition(folder) == "previous"

    slow.unlink()
    with duckdb.connect(folder / "gepoc.duckdb", read_only=True) as reader:
        succeeded(build(folder))
        assert reader.execute("from mart").fetchall() == [("previous",)]
    assert edition(folder) == "new"
    assert not list(folder.glob(".*.build"))


def test_a_failed_test_shows_its_rows(folder):
    query = "select 'AT-4' as region_id, 2031 as year, 'stalled' as status from {{ ref('mart') }}"
    (folder / "project" / "tests" / "every_fit_converges.sql").write_text(query)
    result = build(folder)
    assert result.returncode == 1
    assert "every_fit_converges: 1 row(s)\n    region_id AT-4, year 2031, status stalled" in result.stderr
    assert edition(folder) == "previous"


def test_a_full_disk_is_a_message(folder):
    write_model(folder, "select 'new' as edition, hash(range) as noise from range(3000000)")
    for number in range(3):
        shutil.copy(folder / "project" / "models" / "mart.sql", folder / "project" / "models" / f"mart_{number}.sql")
    result = build(folder, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5_000_000, 5_000_000)))
    assert result.returncode == 1
    assert os.strerror(27) in result.stderr  # the limit's wording for "no space left"
    assert result.stderr.splitlines()[1:] == ["gepoc.duckdb was left as it was."]
    assert edition(folder) == "previous"
    assert not list(folder.glob(".*.build"))


def test_a_build_outlasts_the_reader_of_its_output_and_passes_a_name_on_whole(folder):
    name = "it's 1.10: niedrig #2, größer 📉"
    write_model(folder, "select $${{ fromjson(env_var('GEPOC_ORDER')).variables.scenario }}$$ as edition")
    command = [*COMMAND, "--var", f"scenario={name}"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
    assert edition(folder) == name
