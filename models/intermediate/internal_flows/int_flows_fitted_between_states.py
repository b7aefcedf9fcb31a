from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.fitting import fit_to_margins


def model(dbt: Any, session: Any) -> Any:
    fitted = fit_to_margins(
        dbt.ref("int_flows_state_margins").filter("origin_state <> destination_state"),
        by=["year", "fit_sex"],
        keys=["origin_state", "destination_state", "sex"],
        margins={
            "departures": ["origin_state", "total_sex"],
            "arrivals": ["destination_state", "total_sex"],
            "pair_total": ["origin_state", "destination_state"],
        },
    )
    return with_enums(session, fitted)
