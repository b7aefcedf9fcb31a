"""One row per municipality as the border file codes it: the centre of its area, by which the refined method finds its
neighbours. The paper's section 6.1 needs none.
"""

from typing import Any

from python_udfs.tables.borders import centres


def model(dbt: Any, session: Any) -> Any:
    return centres(dbt.ref("stg_municipal_borders"))
