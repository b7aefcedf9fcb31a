from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.cohort_migration import fit_cohort_migration


def model(dbt: Any, session: Any) -> Any:
    fitted = fit_cohort_migration(cohorts=dbt.ref("int_cohort_counts"), flows=dbt.ref("int_cohort_flows"))
    return with_enums(session, fitted)
