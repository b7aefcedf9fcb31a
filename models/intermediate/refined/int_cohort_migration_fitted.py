from typing import Any

from python_udfs.tables.cohort_migration import fit_cohort_migration


def model(dbt: Any, session: Any) -> Any:
    return fit_cohort_migration(cohorts=dbt.ref("int_cohort_counts"), flows=dbt.ref("int_cohort_flows"))
