from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.fitting import fit_to_margins


def model(dbt: Any, session: Any) -> Any:
    fitted = fit_to_margins(
        dbt.ref("int_migration_state_margins"),
        by=["year", "flow"],
        keys=["state_code", "sex", "age", "age_class", "age_block"],
        margins={
            "state_class_total": ["state_code", "age_class"],
            "state_sex_total": ["state_code", "sex"],
            "country_age_total": ["sex", "age"],
        },
    )
    return with_enums(session, fitted)
