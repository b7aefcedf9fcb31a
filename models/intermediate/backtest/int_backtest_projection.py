from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.projection import project
from python_udfs.tables.projection_start import History


def model(dbt: Any, session: Any) -> Any:
    targets = dbt.ref("int_backtest_targets")
    [(last,)] = dbt.ref("stg_workbook_deaths").max("year").fetchall()
    past = History(dbt.ref("int_counted_population"), dbt.ref("int_state_history"), dbt.ref("stg_workbook_migration"))
    projected = project(
        runs=targets.aggregate(
            f"scenario, true as is_own, null as root, min(year) as first_year, {last + 1} as horizon"
        ),
        past=past,
        targets=targets,
        keeps_counts=False,
    )
    people = with_enums(session, projected).filter(f"quantity = 'population' and year = {last + 1}")
    return people.select("year, state_code, sex, age, persons")
