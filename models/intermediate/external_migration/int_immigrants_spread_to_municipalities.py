from typing import Any

from python_udfs.tables.spreading import spread, with_both_margins


def model(dbt: Any, session: Any) -> Any:
    return spread(
        totals=dbt.ref("int_immigrants_totals_to_spread"),
        weights=dbt.ref("int_immigrant_patterns"),
        by=["pattern_id", "state_code"],
        across=["sex", "age"],
        over=["region_code"],
        rule=with_both_margins,
    )
