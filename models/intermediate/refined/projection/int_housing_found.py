from typing import Any

from python_udfs.tables.housing import Housing
from python_udfs.tables.housing_targets import NOTHING_FOUND, dwellings_for_targets
from python_udfs.tables.small_areas import Municipalities
from python_udfs.tables.vienna import read_districts


def model(dbt: Any, session: Any) -> Any:
    assumed = dbt.ref("int_housing_assumed").join(dbt.ref("int_scenarios_due").select("scenario"), "scenario")
    targets = assumed.filter("target_year is not null")
    if not len(targets):
        return NOTHING_FOUND
    register, mobility = dbt.ref("stg_vienna_register"), dbt.ref("int_mobility")
    counted, five_years = dbt.ref("int_population_observed_by_municipality"), dbt.ref("int_municipal_age_classes")
    weights, shares = dbt.ref("int_population_vienna_weights"), dbt.ref("int_registration_shares")
    return dwellings_for_targets(
        targets,
        past=dbt.ref("int_past_by_state"),
        future=dbt.ref("int_future_by_state"),
        places=Municipalities(counted, dbt.ref("int_municipal_shares"), mobility, register, five_years),
        vienna=read_districts(weights, register, shares, mobility),
        housing=Housing(dbt.ref("int_municipal_centres"), assumed),
    )
