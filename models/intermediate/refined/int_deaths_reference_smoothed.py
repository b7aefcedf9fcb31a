from typing import Any

from python_udfs.tables.references import smooth_deaths


def model(dbt: Any, session: Any) -> Any:
    return smooth_deaths(dbt.ref("int_deaths_history"))
