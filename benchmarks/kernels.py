"""The kernels against their alternatives, on one core: python benchmarks/kernels.py DATABASE [NAME ...].

DATABASE is built from the published files. Needs the `bench` extra. Exits with 1 if any results disagree.
"""

import sys
from pathlib import Path

import kernels_bfgs
import kernels_huntington_hill
import kernels_ipf
from threadpoolctl import threadpool_limits

from gepoc_warehouse.database import connect

BENCHMARKS = {"huntington_hill": kernels_huntington_hill.run, "ipf": kernels_ipf.run, "bfgs": kernels_bfgs.run}


def main(database: Path, names: list[str]) -> int:
    with connect(database) as connection, threadpool_limits(1):
        agreements = [BENCHMARKS[name](connection) for name in names or BENCHMARKS]
    return 0 if all(agreements) else 1


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(BENCHMARKS):
        sys.exit(f"{__doc__}Names: {', '.join(BENCHMARKS)}.")
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
