from typing import Any

from python_udfs.tables.paths import paths_around
from python_udfs.tables.projection import people_by_scenario
from python_udfs.tables.projection_start import History


def model(dbt: Any, session: Any) -> Any:
    past = History(dbt.ref("int_counted_population"), dbt.ref("int_state_history"), dbt.ref("stg_workbook_migration"))
    past.add_recent_years(dbt.ref("int_recent_years"), dbt.ref("int_state_counts"))
    return session.from_arrow(paths_around(people_by_scenario(dbt.ref("int_future_by_state")), past))
