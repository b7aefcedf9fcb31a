"""One row per year between the workbooks and the last count, state, quantity, sex and age: people on 1 January, births,
deaths and migrants. The projection meets every counted total, and estimates only the rest. It takes the place of the
forecast of the paper's section 5.1 in these years, and is the same in every scenario.
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.projection import project_recent_years
from python_udfs.tables.projection_start import History


def model(dbt: Any, session: Any) -> Any:
    past = History(dbt.ref("int_counted_population"), dbt.ref("int_state_history"), dbt.ref("stg_workbook_migration"))
    return with_enums(session, project_recent_years(past, dbt.ref("int_recent_targets")))
