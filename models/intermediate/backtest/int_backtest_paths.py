from typing import Any

from python_udfs.tables.paths import paths_of_trend
from python_udfs.tables.projection_start import History


def model(dbt: Any, session: Any) -> Any:
    history = dbt.ref("int_backtest_history")
    [(start,)], [(last,)] = (
        history.aggregate("max(year) + 1").fetchall(),
        dbt.ref("int_past_by_state").max("year").fetchall(),
    )
    people, migration = dbt.ref("int_counted_population"), dbt.ref("stg_workbook_migration")
    past = History(people.filter(f"year <= {start or 0}"), history, migration.filter(f"year < {start or 0}"))
    return session.from_arrow(paths_of_trend(past, last))
