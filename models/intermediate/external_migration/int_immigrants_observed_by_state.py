from typing import Any

from python_udfs.tables.fitting import round_migrants


def model(dbt: Any, session: Any) -> Any:
    return round_migrants(dbt.ref("int_immigrants_expected_by_state"))
