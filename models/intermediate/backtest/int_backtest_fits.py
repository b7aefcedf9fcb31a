from functools import reduce
from typing import Any

from duckdb import DuckDBPyRelation

from python_udfs.enums import with_enums
from python_udfs.tables import forecast_fits


def model(dbt: Any, session: Any) -> Any:
    births, deaths = dbt.ref("int_backtest_births_inputs"), dbt.ref("int_backtest_deaths_inputs")
    history = dbt.ref("int_backtest_deaths_history")
    fits = {
        ("births", "paper"): forecast_fits.births_on_a_bell_curve(births),
        ("births", "refined"): forecast_fits.births_on_the_recent_schedule(births),
        ("deaths", "paper"): forecast_fits.deaths_on_the_recent_schedule(deaths),
        ("deaths", "refined"): forecast_fits.deaths_on_their_trend(deaths, history),
    }
    labelled = [
        with_enums(session, rows).select(f"'{flow}' as flow, '{method}' as method, *")
        for (flow, method), rows in fits.items()
    ]
    return reduce(DuckDBPyRelation.union, labelled)
