"""One row per purpose, method, fitted year, state, sex and age: deaths from the reference schedule, with six
factors that meet the state's total and life expectancies (paper, section 6.3).
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.forecast_fits import deaths, fit_each


def model(dbt: Any, session: Any) -> Any:
    return with_enums(session, fit_each(dbt.ref("int_deaths_fit_inputs"), deaths))
