"""One row per year whose migration is fitted to the cohorts, flow, state, sex and age: migrants that carry each
cohort from one 1 January to the next, so that the balance of the paper's section 3.4 holds at every age.
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.cohort_migration import fit_cohort_migration


def model(dbt: Any, session: Any) -> Any:
    fitted = fit_cohort_migration(cohorts=dbt.ref("int_cohort_counts"), flows=dbt.ref("int_cohort_flows"))
    return with_enums(session, fitted)
