from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.frames import Frame
from python_udfs.tables.vienna import read_districts, whole_people


def model(dbt: Any, session: Any) -> Any:
    mobility = dbt.ref("int_mobility")
    districts = read_districts(
        weights=dbt.ref("int_population_vienna_weights"),
        register=dbt.ref("stg_vienna_register"),
        shares=dbt.ref("int_registration_shares"),
        mobility=Frame.fetch(mobility, ["age"])["mobility"],
    )
    chosen = dbt.ref("int_scenarios").filter("is_chosen").select("scenario")
    people = whole_people(
        districts,
        people=dbt.ref("int_population_vienna_totals").select("*, municipality_code as region_code"),
        projected=dbt.ref("int_future_by_place_refined").filter("region_code > 99999").join(chosen, "scenario"),
    )
    return with_enums(session, people)
