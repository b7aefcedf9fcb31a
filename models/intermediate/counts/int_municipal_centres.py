from typing import Any

from python_udfs.tables.borders import centres


def model(dbt: Any, session: Any) -> Any:
    return centres(dbt.ref("stg_municipal_borders"))
