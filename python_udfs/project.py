"""Where the dbt project lies, and its seeds for the code that runs without dbt."""

from pathlib import Path

import pandas as pd

_PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries the project inside this package; a checkout has it one folder up.
PROJECT_DIR = _PACKAGE_DIR / "dbt_project" if (_PACKAGE_DIR / "dbt_project").is_dir() else _PACKAGE_DIR.parent

MAX_AGE = 100
MAX_INTERNAL_AGE = 95


def read_seed(name: str) -> pd.DataFrame:
    return pd.read_csv(PROJECT_DIR / "seeds" / f"{name}.csv", encoding="utf-8")
