"""Where the dbt project lies, and its seeds for the code that runs without dbt."""

from pathlib import Path

import pandas as pd

PROJECT_DIR = Path(__file__).resolve().parent.parent

MAX_AGE = 100
MAX_INTERNAL_AGE = 95


def read_seed(name: str) -> pd.DataFrame:
    return pd.read_csv(PROJECT_DIR / "seeds" / f"{name}.csv", encoding="utf-8")
