"""One row per year without municipal counts, municipality, sex and age: whole people, from cohorts that age and are
fitted to the expected totals. It replaces the frozen shares of the paper's section 6.1.
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.small_areas import spread_by_cohorts


def model(dbt: Any, session: Any) -> Any:
    people = spread_by_cohorts(
        states=dbt.ref("int_state_population_to_spread"),
        counted=dbt.ref("int_population_observed_by_municipality"),
        totals=dbt.ref("int_municipal_totals_carried").filter("purpose = 'forecast'"),
    )
    return with_enums(session, people)
