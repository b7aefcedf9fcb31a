from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.projection import project
from python_udfs.tables.projection_start import History


def model(dbt: Any, session: Any) -> Any:
    past = History(dbt.ref("int_counted_population"), dbt.ref("int_state_history"), dbt.ref("stg_workbook_migration"))
    past.add_recent_years(dbt.ref("int_recent_years"), dbt.ref("int_state_counts"))
    projected = project(
        runs=dbt.ref("int_scenarios").filter("first_year < horizon"),
        past=past,
        targets=dbt.ref("int_projection_targets"),
        official=dbt.ref("int_official_population"),
    )
    return with_enums(session, projected)
