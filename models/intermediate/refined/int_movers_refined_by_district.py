from typing import Any

from python_udfs.tables.fitting import fit_to_margins


def model(dbt: Any, session: Any) -> Any:
    return fit_to_margins(
        dbt.ref("int_movers_refined_margins"),
        by=["year", "fit_sex"],
        keys=["side", "region_code", "age"],
        margins={"district_total": ["side", "region_code"], "state_age_total": ["side", "state_code", "age"]},
    )
