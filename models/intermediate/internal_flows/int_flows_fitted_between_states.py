"""One row per year whose flows are not counted by sex, pair of different states, and sex: moves, fitted by IPF to
the states' departures and arrivals (paper, section 6.8.1, step 3).
"""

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
