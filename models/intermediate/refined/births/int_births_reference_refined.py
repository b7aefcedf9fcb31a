"""One row per purpose, state and fertile age: the recent birth rate, smoothed over the ages.
It replaces the raw rate of the paper's section 6.2.1, and keeps the schedule's skew.
"""

from typing import Any

from python_udfs.tables.references import smooth_births


def model(dbt: Any, session: Any) -> Any:
    return smooth_births(dbt.ref("int_births_reference"))
