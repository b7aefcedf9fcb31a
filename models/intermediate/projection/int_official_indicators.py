"""One row per official variant, year, state or country, and indicator (paper, section 5.1).
Unlike the paper, we replace a forecast of whole numbers by the smoothest series that rounds to it.
"""

from typing import Any

from python_udfs.tables.indicators import unround_indicators


def model(dbt: Any, session: Any) -> Any:
    [(last_observed,)] = dbt.ref("stg_workbook_deaths").max("year").fetchall()
    official = dbt.ref("stg_forecast_indicators").select("* rename (scenario as root)")
    asked = official.join(dbt.ref("int_scenarios"), "root")
    return unround_indicators(
        asked.filter(f"year > {last_observed} and indicator <> 'total_fertility_rate'").select(
            "scenario, year, region_code, indicator, coalesce(sex, 'f') as sex, coalesce(age, 0)::smallint as age, "
            "value"
        )
    )
