from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.fitting import fit_to_margins


def model(dbt: Any, session: Any) -> Any:
    flows, movers = dbt.ref("int_flows_by_district"), dbt.ref("int_district_movers_fitted")
    cells = flows.select(
        "*, persons as seed, sum(persons) over (partition by year, sex, origin_state, destination_state) as state_flow"
    )
    for side, total in (("origin", "leavers"), ("destination", "arrivals")):
        of_side = movers.filter(f"side = '{side}'")
        totals = of_side.aggregate(f"year, fit_sex as sex, region_code as {side}_code, sum(persons) as {total}")
        cells = cells.join(totals.set_alias(total), f"year, sex, {side}_code")
    fitted = fit_to_margins(
        cells,
        by=["year", "sex"],
        keys=["origin_code", "destination_code"],
        margins={
            "leavers": ["origin_code"],
            "arrivals": ["destination_code"],
            "state_flow": ["origin_state", "destination_state"],
        },
    )
    refined = with_enums(session, fitted).select("* rename (persons as fitted)")
    joined = flows.join(refined, "year, sex, origin_code, destination_code", how="left")
    people = joined.select("* exclude (fitted) replace (coalesce(fitted, persons) as persons)")
    return people.order("year, sex, origin_code, destination_code")
