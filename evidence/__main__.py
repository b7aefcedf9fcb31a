"""python -m evidence DATABASE DATA: rewrite the fitted seeds, and the figures measured with them.

DATABASE is a refined build of the published files without the ages of 2025. `truth` lies beside the folder DATA.
"""

import json
import sys
from pathlib import Path

import duckdb
import pandas as pd

from evidence import age_errors, age_trials, constants, coverage, futures, growth, totals
from python_udfs.project import PROJECT_DIR

FIGURES = Path(__file__).with_name("coverage.json")


def main(database: Path, data: Path) -> None:
    truth = data.parent / "truth"
    with duckdb.connect(database, read_only=True) as built:
        # The other fits rest on these constants, so they are written first.
        _write("fitted_constants", constants.refitted(built, data, truth))
        _write("growth_by_age", growth.growth_by_age(built, data))
        seeds = {
            "path_shocks": futures.shocks(built),
            "interval_widths": totals.widths(built, truth),
        }
        methods = {"cohorts": age_trials.by_cohorts, "frozen_shares": age_trials.by_frozen_shares}
        trials = {name: age_trials.trials(built, data, truth, method) for name, method in methods.items()}
    fits = {name: age_errors.fit(rows[rows["country"] == "Austria"]) for name, rows in trials.items()}
    for at, seed in enumerate(["age_errors", "age_error_scales"]):
        seeds[seed] = pd.concat({name: fit[at] for name, fit in fits.items()}, names=["spread_by"]).reset_index(0)
    for name, rows in seeds.items():
        _write(name, rows)
    FIGURES.write_text(json.dumps(coverage.measured(trials["cohorts"]), indent=2) + "\n")
    print(f"Wrote the fitted seeds and {FIGURES.name}. `git diff` shows what moved.")


def _write(seed: str, rows: pd.DataFrame) -> None:
    rows.to_csv(PROJECT_DIR / "seeds" / f"{seed}.csv", index=False, lineterminator="\n")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
