from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.fitting import round_migrants
from python_udfs.tables.spreading import spread, with_both_margins, with_even_children


def model(dbt: Any, session: Any) -> Any:
    counted = round_migrants(dbt.ref("int_migration_fitted_by_state").filter("flow = 'immigration'"))
    patterns = dbt.ref("int_migration_pattern_years").select("year, pattern_id").distinct()
    austria = dbt.ref("int_immigrants_from_balance")
    published = dbt.ref("int_migration_totals").filter("flow = 'immigration'").select("*, state_weight as weight")
    states = spread(
        totals=austria,
        weights=published.join(austria.select("year, sex"), "year"),
        by=["year"],
        across=["sex"],
        over=["state_code"],
        rule=with_both_margins,
    )
    others = spread(
        totals=session.from_arrow(states).join(patterns, "year"),
        weights=dbt.ref("int_migration_age_patterns").filter("flow = 'immigration'"),
        by=["pattern_id", "state_code"],
        across=["sex"],
        over=["age"],
        rule=with_even_children,
    )
    projected = dbt.ref("int_projected_events").filter("flow = 'immigration' and persons > 0").join(patterns, "year")
    return (
        with_enums(session, counted)
        .union(with_enums(session, others.select(counted.column_names)))
        .union(projected.select("year, state_code, sex, age, persons::integer"))
    )
