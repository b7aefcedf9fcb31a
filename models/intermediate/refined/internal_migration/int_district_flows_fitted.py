"""One row per year whose movers are fitted to the cohorts, sex, origin and destination district: moves, fitted by
IPF (paper, section 4.2.1) to the districts' new totals. The flows between states stay.
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.fitting import fit_to_margins


def model(dbt: Any, session: Any) -> Any:
    fitted = fit_to_margins(
        dbt.ref("int_district_flows_margins"),
        by=["year", "fit_sex"],
        keys=["origin_code", "destination_code"],
        margins={
            "leavers": ["origin_code"],
            "arrivals": ["destination_code"],
            "state_flow": ["origin_state", "destination_state"],
        },
    )
    return with_enums(session, fitted)
