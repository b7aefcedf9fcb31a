from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.fitting import fit_to_margins


def model(dbt: Any, session: Any) -> Any:
    fitted = fit_to_margins(
        dbt.ref("int_movers_age_seeds"),
        by=["year", "side"],
        keys=["region_code", "sex", "age"],
        margins={
            "total": ["region_code", "sex"],
            "district_age_total": ["region_code", "age"],
            "state_class_total": ["state_code", "age_class"],
        },
    )
    return with_enums(session, fitted)
