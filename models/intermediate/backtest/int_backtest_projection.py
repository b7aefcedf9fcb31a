from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.projection import project
from python_udfs.tables.projection_start import History


def model(dbt: Any, session: Any) -> Any:
    targets = dbt.ref("int_backtest_targets")
    [(last,)] = dbt.ref("stg_workbook_deaths").max("year").fetchall()
    past = History(dbt.ref("int_counted_population"), dbt.ref("int_state_history"), dbt.ref("stg_workbook_migration"))
    runs = targets.aggregate(f"scenario, true as is_own, min(year) as first_year, {last + 1} as horizon")
    [(first,)] = targets.aggregate(f"coalesce(min(year), {last})").fetchall()
    projected = project(runs, {first: past.people[first]}, past.schedules(before=first), {}, targets)
    people = with_enums(session, projected).filter(f"quantity = 'population' and year = {last + 1}")
    return people.select("year, state_code, sex, age, persons")
