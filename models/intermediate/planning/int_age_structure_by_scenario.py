from typing import Any

import pyarrow as pa

from python_udfs.tables.age_structure import of_future_years, of_shared_years


def model(dbt: Any, session: Any) -> Any:
    dbt.config(tags=["by_scenario"])
    shared = of_shared_years(dbt.ref("int_shared_people_of_groups"))
    return pa.concat_tables([shared, of_future_years(dbt.ref("int_future_people"), dbt.ref("int_group_members"))])
