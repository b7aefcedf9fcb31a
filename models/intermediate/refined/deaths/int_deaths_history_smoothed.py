"""One row per purpose, state, sex and age: the smoothed death rate of `reference_year` and its yearly trend, which
refine the reference of the paper's section 6.3.
"""

from typing import Any

from python_udfs.tables.references import smooth_deaths


def model(dbt: Any, session: Any) -> Any:
    return smooth_deaths(dbt.ref("int_deaths_history"))
