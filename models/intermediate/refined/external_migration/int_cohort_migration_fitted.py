from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.cohort_migration import fit_cohort_migration


def model(dbt: Any, session: Any) -> Any:
    [(male_share,)] = dbt.ref("int_male_birth_probability").fetchall()
    fitted = fit_cohort_migration(dbt.ref("int_cohort_counts"), dbt.ref("int_cohort_flows"), male_share)
    return with_enums(session, fitted)
