"""Whole builds of the synthetic sample, beside a release: python benchmarks/full_build.py FOLDER [SIZE:METHOD]...

The release writes the files, and both read them. The size `default` is what a new user gets without any files.
A shared machine's speed drifts, so the two take turns, and the turn with the middle ratio counts.
The floor is the time that DuckDB takes just to copy the finished tables into a new file.
"""

import os
import shutil
import subprocess
import sys
import time
from compileall import compile_dir
from contextlib import suppress
from itertools import count, product
from pathlib import Path
from statistics import median_high
from typing import NamedTuple

import duckdb
import psutil

from python_udfs.project import PROJECT_DIR, STORAGE_VERSION

RELEASE = "b9181db"
GEPOC = [sys.executable, "-m", "gepoc_warehouse"]
CASES = ["default:paper", "tenth:paper", "full:paper", "full:refined"]
ROUNDS = {"default:paper": 3, "full:paper": 3}

_FINEST = "region_level = 'municipalities_registrationdistricts'"
_DISTRICTS = "region_level = 'districts_districts'"
QUERIES = {
    "population, one year": f"population where {_FINEST} and year = 2050",
    "population, one region": f"population where {_FINEST} and region_id = '60101'",
    "immigrants, one year": f"immigrants where {_FINEST} and year = 2050",
    "emigrants, one year": "emigrants where region_level = 'municipalities' and year = 2050",
    "emigrants, one region": "emigrants where region_level = 'municipalities' and region_id = '60101'",
    "death probabilities, one region": f"death_probabilities where {_DISTRICTS} and region_id = '601'",
    "flows, one year": "interregional_flows where region_level = 'municipalities' and year = 2050",
    "flows, one origin": "interregional_flows where region_level = 'municipalities' and origin_id = '60101'",
    "internal migrants, one year": f"internal_migrants where {_DISTRICTS} and year = 2050",
    "internal migrants, one origin": f"internal_migrants where {_DISTRICTS} and origin_id = '601'",
}


def unpack_release(folder: Path) -> Path:
    code, archive = folder / RELEASE, folder / f"{RELEASE}.tar"
    subprocess.run(["git", "archive", "--output", archive, RELEASE], cwd=PROJECT_DIR, check=True)
    shutil.unpack_archive(archive, code)
    return code


class Cost(NamedTuple):
    seconds: float
    largest_process: float  # GB at the peak
    all_processes: float


def timed(code: Path, folder: Path, *arguments: str | Path) -> Cost:
    """Of the `gepoc` whose source lies in `code`."""
    start, environment, together = time.perf_counter(), os.environ | {"PYTHONPATH": str(code)}, 0
    with psutil.Popen([*GEPOC, *arguments], cwd=folder, env=environment, stdout=subprocess.DEVNULL) as process:
        for tick in count():
            ended, status, usage = os.wait4(process.pid, os.WNOHANG)
            if ended:
                break
            with suppress(psutil.Error):
                if tick % 20 == 0:  # finding the children costs far more than reading their memory
                    family = [process, *process.children(recursive=True)]
                together = max(together, sum(each.memory_info().rss for each in family))
            time.sleep(0.25)
    if status:
        raise SystemExit(f"gepoc {arguments[0]} failed in {code}.")
    return Cost(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e9, together / 1e9)


def floor(database: Path) -> tuple[float, int]:
    """Seconds, and the rows stored."""
    copy = database.with_name("copy.duckdb")
    copy.unlink(missing_ok=True)
    with duckdb.connect(copy, config={"storage_compatibility_version": STORAGE_VERSION}) as connection:
        connection.execute("attach '{}' as built (read_only)".format(str(database).replace("'", "''")))
        query = "select schema_name, table_name, estimated_size from duckdb_tables() where database_name = 'built'"
        tables = connection.execute(query).fetchall()
        start = time.perf_counter()
        for schema, table, _ in tables:
            connection.execute(f"create table {schema}_{table} as from built.{schema}.{table}")
        connection.execute("checkpoint")
        seconds = time.perf_counter() - start
    copy.unlink()
    return seconds, sum(rows for *_, rows in tables)


def time_queries(database: Path) -> None:
    for name, query in QUERIES.items():
        with duckdb.connect(database, read_only=True) as connection:
            start = time.perf_counter()
            rows = connection.sql(f"from {query}").to_arrow_table().num_rows
            print(f"  {name:<32} {time.perf_counter() - start:5.2f} s  {rows:>10,} rows", flush=True)


def main(folder: Path, cases: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    release = unpack_release(folder)
    for code, package in product(
        (release, PROJECT_DIR), ("gepoc_places", "gepoc_sources", "gepoc_warehouse", "python_udfs")
    ):
        compile_dir(code / package, quiet=1)  # as an installation does
    for case in cases:
        size, method = case.split(":")
        raw, database = folder / size, folder / f"{size}-{method}.duckdb"
        if size != "default" and not raw.exists():
            timed(release, folder, "sample", raw, "--size", size)
        build = ["build", f"--database={database}", f"--var=method={method}"]
        build += [f"--raw={raw}"] if size != "default" else []
        rounds = [[timed(code, folder, *build) for code in (release, PROJECT_DIR)] for _ in range(ROUNDS.get(case, 1))]
        ratios = [ours.seconds / theirs.seconds for theirs, ours in rounds]
        before, now = rounds[ratios.index(median_high(ratios))]
        copying, rows = floor(database)
        print(
            f"{case}: {now.seconds:.0f} s, {now.seconds / before.seconds:.2f} of the release's {before.seconds:.0f} s, "
            f"{now.seconds / copying:.1f} times the floor of {copying:.0f} s\n"
            f"  each turn's ratio: {', '.join(f'{ratio:.2f}' for ratio in ratios)}\n"
            f"  largest process {now.largest_process:.2f} GB against {before.largest_process:.2f}, "
            f"all processes {now.all_processes:.2f} GB against {before.all_processes:.2f}\n"
            f"  {rows / 1e6:.0f} million rows in {database.stat().st_size / 1e9:.2f} GB",
            flush=True,
        )
        if case == "full:paper":
            time_queries(database)


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute(), sys.argv[2:] or CASES)
