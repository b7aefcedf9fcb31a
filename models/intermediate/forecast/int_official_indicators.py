"""One row per year, state or country, and indicator of the chosen official variant (paper, section 5.1).
Unlike the paper, we replace a forecast of whole numbers by the smoothest series that rounds to it.
"""

from typing import Any

from python_udfs.tables.references import unround_indicators


def model(dbt: Any, session: Any) -> Any:
    [(last_observed,)] = dbt.ref("stg_workbook_deaths").max("year").fetchall()
    chosen = dbt.ref("stg_forecast_indicators").join(dbt.ref("int_scenario"), "scenario")
    return unround_indicators(
        chosen.filter(f"year > {last_observed} and indicator <> 'total_fertility_rate'").select(
            "year, region_code, indicator, coalesce(sex, 'f') as sex, coalesce(age, 0)::smallint as age, value"
        )
    )
