from typing import Any

import pyarrow as pa

from python_udfs.tables.projection_start import History
from python_udfs.tables.trend import trend_targets


def model(dbt: Any, session: Any) -> Any:
    past = History(dbt.ref("int_counted_population"), dbt.ref("int_state_history"), dbt.ref("stg_workbook_migration"))
    past.add_recent_years(dbt.ref("int_recent_years"), dbt.ref("int_state_counts"))
    first_year = max(past.people)
    rows = session.from_arrow(pa.table(trend_targets(past, first_year, past.schedules(before=first_year)).columns))
    indicator = "replace(replace(target, '0_m', 'men'), '0_f', 'women')"
    return rows.select(f"{indicator} as indicator, region_code::integer as region_code, year::smallint as year, value")
