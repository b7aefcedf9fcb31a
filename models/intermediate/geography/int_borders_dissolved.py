from typing import Any

from python_udfs.tables.borders import dissolve


def model(dbt: Any, session: Any) -> Any:
    return dissolve(dbt.ref("int_border_parts"))
