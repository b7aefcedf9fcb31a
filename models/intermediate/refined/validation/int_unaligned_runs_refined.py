from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.expected_runs import expected_runs


def model(dbt: Any, session: Any) -> Any:
    marts = {
        "regions": dbt.ref("regions"),
        "model_constants": dbt.ref("model_constants"),
        "population": dbt.ref("population"),
        "immigrants": dbt.ref("immigrants"),
        "birth_probabilities": dbt.ref("birth_probabilities"),
        "death_probabilities": dbt.ref("death_probabilities"),
        "emigration_probabilities": dbt.ref("int_leaving_probabilities")
        .join(dbt.ref("int_regions"), "region_code")
        .select("*, emigration_probability as probability"),
        "internal_emigration_probabilities": dbt.ref("internal_emigration_probabilities"),
        "internal_flow_factors": dbt.ref("internal_flow_factors"),
        "internal_age_factors": dbt.ref("internal_age_factors"),
    }
    runs = expected_runs(dbt.ref("int_simulation_scenarios").filter("migration_model = 'full_regional'"), marts)
    return with_enums(session, runs)
