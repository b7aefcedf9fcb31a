from typing import Any

from python_udfs.tables.spreading import spread, with_both_margins


def model(dbt: Any, session: Any) -> Any:
    return spread(
        totals=dbt.ref("int_immigrants_vienna_totals"),
        weights=dbt.ref("int_immigrants_vienna_weights"),
        by=["pattern_id", "municipality_code"],
        across=["sex", "age"],
        over=["region_code"],
        rule=with_both_margins,
    )
