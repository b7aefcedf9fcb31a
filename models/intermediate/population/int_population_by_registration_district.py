from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.spreading import spread, with_both_margins


def model(dbt: Any, session: Any) -> Any:
    people = spread(
        totals=dbt.ref("int_population_vienna_totals"),
        weights=dbt.ref("int_population_vienna_weights"),
        by=["pattern_id", "municipality_code", "sex"],
        across=["age"],
        over=["region_code"],
        rule=with_both_margins,
        keep_zeros=True,  # a few registration districts are uninhabited, and should still be listed
    )
    return with_enums(session, people).select("* exclude pattern_id")
