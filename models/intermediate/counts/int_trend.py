from typing import Any

import pyarrow as pa

from python_udfs.tables.projection_rates import read_rates
from python_udfs.tables.projection_start import History
from python_udfs.tables.trend import starting_points, trend_targets


def model(dbt: Any, session: Any) -> Any:
    past = History(dbt.ref("int_counted_population"), dbt.ref("int_state_history"), dbt.ref("stg_workbook_migration"))
    past.add_recent_years(dbt.ref("int_recent_years"), dbt.ref("int_state_counts"))
    first_year = max(past.people)
    rates = read_rates(dbt.ref("int_projection_rates"))
    usual = rates[first_year]
    ahead = trend_targets(past, first_year, usual)
    rows = pa.table(
        starting_points(past, first_year, usual).stacked_on(ahead, ["target", "region_code", "year", "value"]).columns
    )
    return session.from_arrow(rows).select(
        f"target, region_code::integer as region_code, year::smallint as year, value, year < {first_year} as is_start"
    )
