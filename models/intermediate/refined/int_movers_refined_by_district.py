from typing import Any

from python_udfs.tables.cohort_migration import fit_district_movers


def model(dbt: Any, session: Any) -> Any:
    return fit_district_movers(dbt.ref("int_district_cohorts"))
