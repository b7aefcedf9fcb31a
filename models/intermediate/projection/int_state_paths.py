from typing import Any

from python_udfs.tables.paths import paths_around
from python_udfs.tables.projection import people_by_scenario
from python_udfs.tables.projection_rates import read_rates
from python_udfs.tables.projection_start import cells_by_year


def model(dbt: Any, session: Any) -> Any:
    future = dbt.ref("int_future_by_state").join(dbt.ref("int_scenarios_due").select("scenario"), "scenario")
    past, rates = cells_by_year(dbt.ref("int_past_by_state")), read_rates(dbt.ref("int_projection_rates"))
    return session.from_arrow(paths_around(people_by_scenario(future), past, rates))
