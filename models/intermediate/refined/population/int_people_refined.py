from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.ageing_places import ageing_people
from python_udfs.tables.housing import Housing
from python_udfs.tables.small_areas import Municipalities
from python_udfs.tables.vienna import read_districts


def model(dbt: Any, session: Any) -> Any:
    register, mobility = dbt.ref("stg_vienna_register"), dbt.ref("int_mobility")
    vienna = read_districts(
        weights=dbt.ref("int_population_vienna_weights"),
        register=register,
        shares=dbt.ref("int_registration_shares"),
        mobility=mobility,
    )
    counted = dbt.ref("int_population_observed_by_municipality")
    five_years = dbt.ref("int_municipal_age_classes")
    people = ageing_people(
        past=dbt.ref("int_past_by_state"),
        future=dbt.ref("int_future_by_state"),
        due=dbt.ref("int_scenarios_due"),
        places=Municipalities(counted, dbt.ref("int_municipal_shares"), mobility, register, five_years),
        vienna=vienna,
        housing=Housing(dbt.ref("int_municipal_centres"), dbt.ref("int_housing_assumed"), dbt.ref("int_housing_found")),
    )
    return with_enums(session, people)
