from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.spreading import by_huntington_hill, spread


def model(dbt: Any, session: Any) -> Any:
    patterns = dbt.ref("int_population_pattern_years").select("year, pattern_id").distinct()
    people = spread(
        totals=dbt.ref("int_population_by_state").join(patterns, "year"),
        weights=dbt.ref("int_population_municipal_weights"),
        by=["pattern_id", "state_code", "sex"],
        across=["age"],
        over=["region_code"],
        rule=by_huntington_hill,
    )
    return with_enums(session, people).select("* exclude pattern_id")
