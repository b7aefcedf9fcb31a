from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.spreading import spread, with_both_margins


def model(dbt: Any, session: Any) -> Any:
    totals = dbt.ref("int_immigrants_vienna_totals")
    residents = dbt.ref("int_population_in_vienna").select(
        "year as pattern_id, municipality_code, region_code, sex, age, persons as weight"
    )
    people = spread(
        totals=totals,
        weights=residents.join(totals.select("pattern_id").distinct(), "pattern_id"),
        by=["pattern_id", "municipality_code"],
        across=["sex", "age"],
        over=["region_code"],
        rule=with_both_margins,
    )
    return with_enums(session, people)
