from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.fitting import fit_to_margins


def model(dbt: Any, session: Any) -> Any:
    fitted = fit_to_margins(
        dbt.ref("int_arrivals_margins"),
        by=["year", "fit_sex"],
        keys=["region_code", "sex", "age"],
        margins={"arrivals": ["region_code", "sex"], "leavers_of_age": ["age"]},
    )
    return with_enums(session, fitted)
