from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.forecast_fits import deaths_on_the_recent_schedule


def model(dbt: Any, session: Any) -> Any:
    return with_enums(session, deaths_on_the_recent_schedule(dbt.ref("int_deaths_fit_inputs")))
