from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.spreading import spread, with_both_margins


def model(dbt: Any, session: Any) -> Any:
    people = spread(
        totals=dbt.ref("int_immigrants_to_spread").filter("pattern_id is null").select("* exclude pattern_id"),
        weights=dbt.ref("int_immigrant_weights"),
        by=["year", "state_code", "age_block"],
        across=["sex", "age"],
        over=["region_code"],
        rule=with_both_margins,
    )
    return with_enums(session, people)
