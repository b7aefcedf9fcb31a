from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.spreading import spread, with_both_margins


def model(dbt: Any, session: Any) -> Any:
    counted = dbt.ref("int_immigrants_observed_by_municipality")
    others = spread(
        totals=dbt.ref("int_immigrants_to_spread").filter("pattern_id is not null").select("* exclude age_block"),
        weights=dbt.ref("int_immigrant_patterns"),
        by=["pattern_id", "state_code"],
        across=["sex", "age"],
        over=["region_code"],
        rule=with_both_margins,
    )
    columns = "year, state_code, region_code, sex, age, persons"
    return counted.select(columns).union(with_enums(session, others).select(columns))
