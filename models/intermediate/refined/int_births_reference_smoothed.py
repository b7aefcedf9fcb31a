from typing import Any

from python_udfs.tables.references import smooth_births


def model(dbt: Any, session: Any) -> Any:
    return smooth_births(dbt.ref("int_births_reference_counts"))
