"""`gepoc table` from start to end, on a database of full size. `projecting.py` runs this on the one that it builds.

Alone: python benchmarks/tables.py DATABASE
"""

import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from full_build import timed

from python_udfs.project import PROJECT_DIR

ROUNDS = 3
REQUESTS = {
    "three places together": ["601", "606", "307", "--sum", "--ages=6-9", "--years=2025-2040"],
    "three places, all years": ["60101", "AT-9", "AT126", "--ages=all,6-9,80+"],
    "all districts of a state": ["--within=Steiermark", "--level=districts", "--ages=80+", "--years=2025-2040"],
}


def time_tables(database: Path) -> None:
    with TemporaryDirectory() as folder:
        for number, (name, request) in enumerate(REQUESTS.items()):
            files = [f"--out={number}_{turn}.xlsx" for turn in range(ROUNDS)]
            costs = [
                timed(PROJECT_DIR, Path(folder), "table", *request, f"--database={database}", out) for out in files
            ]
            print(f"A workbook of {name}: {median(cost.seconds for cost in costs):.1f} s", flush=True)


if __name__ == "__main__":
    time_tables(Path(sys.argv[1]).absolute())
