from typing import Any

from python_udfs.tables.age_classes import split_age_classes


def model(dbt: Any, session: Any) -> Any:
    due = dbt.ref("int_scenarios_due").select("scenario")
    return split_age_classes(
        session, dbt.ref("int_official_age_classes").join(due, "scenario"), by=["scenario", "year"]
    )
