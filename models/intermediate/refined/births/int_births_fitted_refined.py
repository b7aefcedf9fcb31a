"""One row per year of the official forecast, state and mother's age: births from the recent rates, smoothed and leant
towards the mean age at childbearing. They keep their skew, unlike the bell curve of the paper's section 6.2.1.
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.forecast_fits import births_on_the_recent_schedule


def model(dbt: Any, session: Any) -> Any:
    return with_enums(session, births_on_the_recent_schedule(dbt.ref("int_births_fit_inputs")))
