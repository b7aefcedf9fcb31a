from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.frames import Frame
from python_udfs.tables.projection import project
from python_udfs.tables.projection_rates import read_rates
from python_udfs.tables.projection_start import cells_by_year


def model(dbt: Any, session: Any) -> Any:
    due, people = dbt.ref("int_scenarios_due"), cells_by_year(dbt.ref("int_past_by_state"))
    rates = read_rates(dbt.ref("int_projection_rates"))
    starts = Frame.fetch(dbt.ref("int_trend").filter("is_start"), ["target", "region_code"])
    projected = project(
        runs=due.filter("first_year < horizon"),
        people=people,
        schedules=rates[max(people)],
        last_observed={key["target"]: rows["value"] for key, rows in starts.slices(["target"])},
        targets=dbt.ref("int_projection_targets"),
        official=dbt.ref("int_official_population").join(due.select("scenario"), "scenario"),
    )
    return with_enums(session, projected)
