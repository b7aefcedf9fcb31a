"""One row per finest region that can be drawn: its border in longitude and latitude, repaired so that all together
cover Austria without gap or overlap (paper, section 6.7.1).
"""

from typing import Any

from python_udfs.tables.borders import repair_borders


def model(dbt: Any, session: Any) -> Any:
    return repair_borders(drawn=dbt.ref("int_borders_drawn"), links=dbt.ref("int_border_links"))
