"""One row per year, state, sex and age: immigrants, as whole people (paper, section 6.5, step 4).
Counted years are rounded so that every counted total holds. Where only totals are known, each state's immigrants take
the ages of the nearest counted years. Our own projection brings its ages with it.
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.fitting import round_migrants
from python_udfs.tables.spreading import spread, with_both_margins


def model(dbt: Any, session: Any) -> Any:
    counted = round_migrants(dbt.ref("int_migration_fitted_by_state").filter("flow = 'immigration'"))
    patterns = dbt.ref("int_migration_pattern_years").select("year, pattern_id").distinct()
    others = spread(
        totals=dbt.ref("int_immigrants_spread_to_states").join(patterns, "year"),
        weights=dbt.ref("int_migration_age_patterns").filter("flow = 'immigration'"),
        by=["pattern_id", "state_code"],
        across=["sex"],
        over=["age"],
        rule=with_both_margins,
    )
    projected = dbt.ref("int_projected_events").filter("flow = 'immigration' and persons > 0").join(patterns, "year")
    return (
        with_enums(session, counted)
        .union(with_enums(session, others.read_all().select(counted.column_names)))
        .union(projected.select("year, state_code, sex, age, persons::integer"))
    )
