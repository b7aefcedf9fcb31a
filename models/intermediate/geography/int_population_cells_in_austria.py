from typing import Any

from python_udfs.tables.borders import cut_to_country


def model(dbt: Any, session: Any) -> Any:
    country = dbt.ref("int_borders_dissolved").filter("region_level = 'country'")
    return cut_to_country(dbt.ref("stg_population_cells"), country)
