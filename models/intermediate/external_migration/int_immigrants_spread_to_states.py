"""One row per year without migrants counted by age, state and sex: Austria's immigrants, shared out as whole
people in proportion to the states' published totals (paper, section 6.5, step 3).
"""

from typing import Any

from python_udfs.tables.spreading import spread, with_both_margins


def model(dbt: Any, session: Any) -> Any:
    austria = dbt.ref("int_immigrants_from_balance")
    published = dbt.ref("int_migration_totals").filter("flow = 'immigration'").select("*, state_weight as weight")
    return spread(
        totals=austria,
        weights=published.join(austria.select("year, sex"), "year"),
        by=["year"],
        across=["sex"],
        over=["state_code"],
        rule=with_both_margins,
    )
