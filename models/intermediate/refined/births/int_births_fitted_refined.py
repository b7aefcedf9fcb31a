from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.forecast_fits import births_on_the_recent_schedule


def model(dbt: Any, session: Any) -> Any:
    return with_enums(session, births_on_the_recent_schedule(dbt.ref("int_births_fit_inputs")))
