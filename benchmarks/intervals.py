"""Refit the intervals' constants, and show their coverage: python benchmarks/intervals.py DATABASE...

Each database is built from the published files with another `backtest_from`. The result is to be compared with the
municipalities' rows of seeds/interval_widths.csv.
"""

import sys

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from gepoc_warehouse.database import connect
from python_udfs.kernels.arrays import Floats

COVERAGE = 0.8
SIZES = [0, 500, 1000, 2500, 5000, 10_000, np.inf]


def quantile_loss(constants: Floats, rows: pd.DataFrame) -> float:
    large_place, chance, growth = constants
    width = np.sqrt(large_place**2 + chance**2 / rows["persons"]) * (rows["years_ahead"] / 5) ** growth
    excess = np.log((np.abs(np.log(rows["counted"] / rows["persons"])) + 1e-6) / width)
    return float(np.maximum(COVERAGE * excess, (COVERAGE - 1) * excess).mean())


def main(databases: list[str]) -> None:
    outcomes = pd.concat(connect(name).sql("from backtest_population where persons > 0").df() for name in databases)
    for method, rows in outcomes.groupby("method"):
        constants = minimize(quantile_loss, [0.02, 1, 0.8], args=(rows,), method="Nelder-Mead").x
        print(f"{method}: large_place, chance, growth = {np.abs(constants).round(3)}")
        is_covered = rows["counted"].between(rows["low"], rows["high"])
        print(is_covered.groupby(pd.cut(rows["persons"], SIZES)).mean().round(2).to_string())


if __name__ == "__main__":
    main(sys.argv[1:])
