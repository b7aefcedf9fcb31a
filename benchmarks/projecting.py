"""`gepoc project` beside a whole build of the same files: python benchmarks/projecting.py FOLDER [RAW]

Without a raw folder, it takes the synthetic sample at full size.
"""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from full_build import timed
from tables import time_tables

from python_udfs.project import PROJECT_DIR

HORIZON = 2050
# Each scenario's children per woman and net migration in the last year.
SCENARIOS = {
    "chosen": (1.5, 30000),
    "fewer_births": (1.1, 30000),
    "more_births": (1.9, 30000),
    "fewer_migrants": (1.5, 0),
    "more_migrants": (1.5, 60000),
    "growing": (1.9, 60000),
}


def write_raw_folder(raw: Path, published: Path | None) -> None:
    if published:
        raw.mkdir()
        (raw / "published").symlink_to(published)
    else:
        timed(PROJECT_DIR, raw.parent, "sample", raw, "--size=full")
    lines = ["scenario,indicator,region_id,year,value"]
    for name, values in SCENARIOS.items():
        for indicator, value in zip(("total_fertility_rate", "net_migration"), values, strict=True):
            lines.append(f"{name},{indicator},AT,{HORIZON - 1},{value}")
    (raw / "assumptions.csv").write_text("\n".join(lines))


def main(folder: Path, published: Path | None = None) -> None:
    raw, built, copy = folder / "raw", folder / "built.duckdb", folder / "copy.duckdb"
    write_raw_folder(raw, published)
    chosen, *further = SCENARIOS
    variables = ["--var=method=refined", f"--var=scenario={chosen}", f"--var=horizon={HORIZON}"]
    build = timed(PROJECT_DIR, folder, "build", f"--raw={raw}", f"--database={built}", *variables)
    print(f"A whole build to {HORIZON}: {build.seconds:.0f} s", flush=True)
    time_tables(built)
    for names in (further[:1], further):
        shutil.copy(built, copy)
        cost = timed(PROJECT_DIR, folder, "project", *names, f"--raw={raw}", f"--database={copy}")
        print(
            f"  adding {len(names)} of its scenarios: {cost.seconds:.0f} s, {cost.seconds / build.seconds:.2f} of the "
            f"build; {cost.all_processes:.2f} GB of memory, "
            f"and {(copy.stat().st_size - built.stat().st_size) / 1e6:.0f} MB more on disk",
            flush=True,
        )


if __name__ == "__main__":
    scratch, *named = (Path(argument).absolute() for argument in sys.argv[1:])
    scratch.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=scratch) as own:
        main(Path(own), *named)
