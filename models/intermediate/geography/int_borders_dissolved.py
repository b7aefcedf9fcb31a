"""One row per level and region: its parts, joined into one border, with its area (paper, section 6.7.1)."""

from typing import Any

from python_udfs.tables.borders import dissolve


def model(dbt: Any, session: Any) -> Any:
    return dissolve(dbt.ref("int_border_parts"))
