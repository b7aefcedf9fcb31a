from typing import Any

from python_udfs.tables.spreading import spread, with_both_margins


def model(dbt: Any, session: Any) -> Any:
    return spread(
        totals=dbt.ref("int_immigrants_observed_by_state"),
        weights=dbt.ref("int_migration_municipal_weights").filter("flow = 'immigration'").select("* exclude flow"),
        by=["year", "state_code", "age_block"],
        across=["sex", "age"],
        over=["region_code"],
        rule=with_both_margins,
    )
