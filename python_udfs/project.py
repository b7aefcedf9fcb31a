"""Where the dbt project lies, and its seeds for the code that runs without dbt."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

_PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries the project inside this package; a checkout has it one folder up.
PROJECT_DIR = _PACKAGE_DIR / "dbt_project" if (_PACKAGE_DIR / "dbt_project").is_dir() else _PACKAGE_DIR.parent

METHODS = ("paper", "refined")

# Beyond this 1 January, nobody would believe a projection of today's rates.
LATEST_HORIZON = 2150
# The scenario `trend` reaches so far, unless a horizon is set.
TREND_YEARS = 50

VIENNA = 9
MAX_AGE = 100
MAX_INTERNAL_AGE = 95
# The ages in which Vienna's register counts.
REGISTER_CLASSES = (slice(0, 15), slice(15, 65), slice(65, MAX_AGE + 1))
# Those of the table of ages by "Gebietseinheiten".
FIVE_YEAR_CLASSES = (*(slice(age, age + 5) for age in range(0, 85, 5)), slice(85, MAX_AGE + 1))

SYNTHETIC_MARKER = "SYNTHETIC.txt"
# As in profiles.yml. A database keeps the format that it is created with; this one opens in DuckDB 1.x too.
STORAGE_VERSION = "v1.2.0"
DEFAULT_MEMORY_LIMIT = "1500MB"
INTERNAL_SCHEMAS = ("raw", "staging", "intermediate", "seeds")


def is_synthetic_marker(file_name: str) -> bool:
    return file_name.lower() == SYNTHETIC_MARKER.lower()


def why_unwritable(database: Path) -> str | None:
    """DuckDB takes all that follows a `?` for the options of a URL, and so misplaces the database's log."""
    for folder in database.resolve().parent.parts[1:]:
        if "?" in folder:
            return (
                f'DuckDB cannot write {database}, because the folder "{folder}" has a question mark in its name. '
                "Rename the folder, or keep the database elsewhere."
            )
    return None


Constants = Mapping[str, float]


def fitted_constants() -> Constants:
    """The macro `fitted` reads the same seed."""
    with (PROJECT_DIR / "seeds" / "fitted_constants.csv").open(encoding="utf-8") as rows:
        return {row["name"]: float(row["value"]) for row in csv.DictReader(rows)}


def read_seed(name: str) -> "pd.DataFrame":
    return _parsed_seed(name).copy()


@cache
def _parsed_seed(name: str) -> "pd.DataFrame":
    import pandas as pd  # slow to load, and most who come here need only a constant

    return pd.read_csv(PROJECT_DIR / "seeds" / f"{name}.csv", encoding="utf-8")
