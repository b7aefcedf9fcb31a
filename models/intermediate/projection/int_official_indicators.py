from typing import Any

from python_udfs.tables.indicators import unround_indicators


def model(dbt: Any, session: Any) -> Any:
    [(last_observed,)] = dbt.ref("stg_workbook_deaths").max("year").fetchall()
    official = dbt.ref("stg_forecast_indicators").select("* rename (scenario as root)")
    asked = official.join(dbt.ref("int_scenarios_due"), "root")
    return unround_indicators(
        asked.filter(f"year > {last_observed} and indicator <> 'total_fertility_rate'").select(
            "scenario, year, region_code, indicator, coalesce(sex, 'f') as sex, coalesce(age, 0)::smallint as age, "
            "value"
        )
    )
