from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.projection_rates import rates_table
from python_udfs.tables.projection_start import History


def model(dbt: Any, session: Any) -> Any:
    past = History(dbt.ref("int_counted_population"), dbt.ref("int_state_history"), dbt.ref("stg_workbook_migration"))
    counted = set(past.people)
    past.add_recent_years(dbt.ref("int_recent_years"), dbt.ref("int_state_counts"))
    # The paper's method lets an official forecast begin where the counted ages first break off.
    starts = {max(past.people), min(year for year in counted if year + 1 not in counted)}
    return with_enums(session, rates_table({year: past.schedules(before=year) for year in sorted(starts)}))
