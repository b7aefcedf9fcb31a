"""One row per projection of our own, year, state and figure: people by sex and age, events and indicators.
It is a cohort-component projection with moves between the states, and fills the three tables that the paper's
section 5.1 takes from the official forecast.
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.projection import project


def model(dbt: Any, session: Any) -> Any:
    projected = project(
        runs=dbt.ref("int_projection_runs"),
        history=dbt.ref("int_projection_history"),
        migration=dbt.ref("stg_workbook_migration"),
        targets=dbt.ref("int_projection_targets"),
    )
    return with_enums(session, projected)
