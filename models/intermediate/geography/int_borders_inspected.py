from typing import Any

from python_udfs.tables.borders import inspect_levels


def model(dbt: Any, session: Any) -> Any:
    return inspect_levels(dbt.ref("int_borders_dissolved"))
