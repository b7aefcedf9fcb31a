from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.alignment import align_emigration, as_marts


def model(dbt: Any, session: Any) -> Any:
    parameters = as_marts(
        regions=dbt.ref("int_regions"),
        male_share=dbt.ref("int_male_birth_probability"),
        population=dbt.ref("int_population_by_region"),
        immigrants=dbt.ref("int_immigrants_by_region"),
        births=dbt.ref("int_birth_probabilities"),
        leaving=dbt.ref("int_leaving_probabilities"),
        moving=dbt.ref("int_internal_emigration_probabilities_refined"),
        factors=dbt.ref("int_internal_migrants_fitted"),
    )
    factors = align_emigration(dbt.ref("int_simulation_years").filter("has_internal_migration"), parameters)
    return with_enums(session, factors)
