"""One row per tested year, state or country, and direction: the scenario `trend` and its paths, from the last 1 January
before the var `backtest_from` and nothing later. It stands in for the forecast of the paper's section 5.1.
"""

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
