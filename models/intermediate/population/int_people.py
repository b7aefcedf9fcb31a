from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.frozen_places import frozen_people
from python_udfs.tables.small_areas import Counts
from python_udfs.tables.vienna import read_districts


def model(dbt: Any, session: Any) -> Any:
    vienna = read_districts(
        weights=dbt.ref("int_population_vienna_weights"),
        register=dbt.ref("stg_vienna_register"),
        shares=dbt.ref("int_registration_shares"),
        mobility=dbt.ref("int_mobility"),
    )
    years = dbt.ref("int_population_years").cross(dbt.ref("int_scenarios").filter("is_chosen"))
    people = frozen_people(
        states=dbt.ref("int_population_by_state"),
        years=years.select("year, if(source = 'forecast', scenario, null) as scenario"),
        counts=Counts(dbt.ref("int_population_observed_by_municipality"), dbt.ref("int_municipalities")),
        patterns=dbt.ref("int_population_pattern_years"),
        vienna=vienna,
    )
    return with_enums(session, people)
