from typing import Any

from python_udfs.tables.spreading import spread, with_both_margins


def model(dbt: Any, session: Any) -> Any:
    patterns = dbt.ref("int_migration_pattern_years").select("year, pattern_id").distinct()
    return spread(
        totals=dbt.ref("int_immigrants_spread_to_states").join(patterns, "year"),
        weights=dbt.ref("int_migration_age_patterns").filter("flow = 'immigration'"),
        by=["pattern_id", "state_code"],
        across=["sex"],
        over=["age"],
        rule=with_both_margins,
    )
