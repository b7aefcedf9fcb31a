from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.projection import project_recent_years
from python_udfs.tables.projection_start import History


def model(dbt: Any, session: Any) -> Any:
    past = History(dbt.ref("int_counted_population"), dbt.ref("int_state_history"), dbt.ref("stg_workbook_migration"))
    recent = project_recent_years(past, dbt.ref("int_recent_targets"), dbt.ref("int_state_age_classes"))
    return with_enums(session, recent)
