from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.backtest_places import by_both_methods
from python_udfs.tables.small_areas import Municipalities


def model(dbt: Any, session: Any) -> Any:
    tested = [year for (year,) in dbt.ref("int_backtest_counts").select("year").distinct().fetchall()]
    counted = dbt.ref("int_population_observed_by_municipality").filter(f"year < {min(tested, default=0)}")
    [(first,)] = counted.max("year").fetchall()
    states = dbt.ref("int_population_by_state").filter(f"year between {first or 9999} and {max(tested, default=0)}")
    places = Municipalities(counted, dbt.ref("int_backtest_shares"), dbt.ref("int_mobility"))
    return with_enums(session, by_both_methods(states, places, tested))
