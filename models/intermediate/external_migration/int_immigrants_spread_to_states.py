from typing import Any

from python_udfs.tables.spreading import spread, with_both_margins


def model(dbt: Any, session: Any) -> Any:
    return spread(
        totals=dbt.ref("int_immigrants_from_balance"),
        weights=dbt.ref("int_immigrants_state_weights"),
        by=["year"],
        across=["sex"],
        over=["state_code"],
        rule=with_both_margins,
    )
