"""One row per purpose, method, fitted year, state and mother's age: births from a curve that meets the state's
total and mean age at childbearing (paper, section 6.2.1).
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.forecast_fits import births, fit_each


def model(dbt: Any, session: Any) -> Any:
    return with_enums(session, fit_each(dbt.ref("int_births_fit_inputs"), births))
