from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.cohort_migration import fit_district_movers


def model(dbt: Any, session: Any) -> Any:
    fitted = fit_district_movers(dbt.ref("int_district_cohorts"))
    return with_enums(session, fitted)
