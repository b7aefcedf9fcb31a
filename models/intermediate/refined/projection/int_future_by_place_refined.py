from typing import Any

from python_udfs.enums import with_enums
from python_udfs.project import VIENNA
from python_udfs.tables.future_places import project_places
from python_udfs.tables.housing import Housing
from python_udfs.tables.small_areas import Municipalities, latest_counts
from python_udfs.tables.vienna import read_districts


def model(dbt: Any, session: Any) -> Any:
    states = dbt.ref("int_future_by_state")
    if dbt.is_incremental:
        states = states.filter(f"scenario not in (select scenario from {dbt.this})")
    counted, register = dbt.ref("int_population_observed_by_municipality"), dbt.ref("stg_vienna_register")
    needed = latest_counts(counted.filter(f"state_code <> {VIENNA}")).union(counted.filter(f"state_code = {VIENNA}"))
    places = Municipalities(needed, dbt.ref("int_municipal_shares"), dbt.ref("int_mobility"), register)
    weights, shares = dbt.ref("int_population_vienna_weights"), dbt.ref("int_registration_shares")
    vienna = read_districts(weights, register, shares, places.mobility)
    housing = Housing(dbt.ref("int_housing"), dbt.ref("int_municipal_centres"))
    people = project_places(states, dbt.ref("int_past_by_state"), places, vienna, housing)
    return with_enums(session, people)
