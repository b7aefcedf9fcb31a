from typing import Any

from python_udfs.tables.age_structure import of_shared_years


def model(dbt: Any, session: Any) -> Any:
    return of_shared_years(dbt.ref("int_shared_people"))
