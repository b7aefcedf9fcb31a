from typing import Any

from python_udfs.tables.forecast_fits import deaths, fit_each


def model(dbt: Any, session: Any) -> Any:
    return fit_each(dbt.ref("int_deaths_fit_inputs"), deaths)
