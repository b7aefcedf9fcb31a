from typing import Any

from python_udfs.tables.references import unround_indicators


def model(dbt: Any, session: Any) -> Any:
    return unround_indicators(dbt.ref("int_fit_indicators"))
