from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.small_areas import Municipalities, spread_by_cohorts


def model(dbt: Any, session: Any) -> Any:
    chosen = dbt.ref("int_scenarios").filter("is_chosen").select("scenario")
    counted, register = dbt.ref("int_population_observed_by_municipality"), dbt.ref("stg_vienna_register")
    people = spread_by_cohorts(
        states=dbt.ref("int_past_by_state"),
        places=Municipalities(counted, dbt.ref("int_municipal_shares"), dbt.ref("int_mobility"), register),
        projected=dbt.ref("int_future_by_place_refined").join(chosen, "scenario"),
    )
    return with_enums(session, people)
