from typing import Any

from python_udfs.tables.borders import repair_borders


def model(dbt: Any, session: Any) -> Any:
    return repair_borders(drawn=dbt.ref("int_borders_drawn"), links=dbt.ref("int_border_links"))
