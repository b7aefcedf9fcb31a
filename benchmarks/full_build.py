"""The whole build on the synthetic sample, against the floor: python benchmarks/full_build.py FOLDER [SIZE:METHOD]...

The floor is the time that DuckDB takes just to copy the finished tables into a new file.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

import duckdb

from python_udfs.project import STORAGE_VERSION

GEPOC = [sys.executable, "-m", "gepoc_warehouse"]
CASES = ["tenth:paper", "full:paper", "full:refined"]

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


def timed_build(raw: Path, database: Path, method: str) -> tuple[float, float]:
    """Seconds, and the largest process's peak in GB. Every data test must pass."""
    start = time.perf_counter()
    command = [*GEPOC, "build", "--raw", str(raw), "--database", str(database), "--var", f"method={method}"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"The build of {raw} failed.")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e9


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
    for case in cases:
        size, method = case.split(":")
        raw, database = folder / size, folder / f"{size}-{method}.duckdb"
        if not raw.exists():
            subprocess.run([*GEPOC, "sample", str(raw), "--size", size], check=True)
        seconds, peak = timed_build(raw, database, method)
        copying, rows = floor(database)
        print(
            f"{case}: {seconds:.0f} s, {seconds / copying:.1f} times the floor of {copying:.0f} s; "
            f"{peak:.2f} GB at the peak; {rows / 1e6:.0f} million rows in {database.stat().st_size / 1e9:.2f} GB",
            flush=True,
        )
        if case == "full:paper":
            time_queries(database)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:] or CASES)
