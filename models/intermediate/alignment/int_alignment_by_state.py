from typing import Any

from python_udfs.tables.alignment import align_emigration


def model(dbt: Any, session: Any) -> Any:
    marts = {
        "regions": dbt.ref("regions"),
        "model_constants": dbt.ref("model_constants"),
        "population": dbt.ref("population"),
        "immigrants": dbt.ref("immigrants"),
        "birth_probabilities": dbt.ref("birth_probabilities"),
        "death_probabilities": dbt.ref("death_probabilities"),
        "emigration_probabilities": dbt.ref("int_emigration_before_alignment"),
        "internal_emigration_probabilities": dbt.ref("internal_emigration_probabilities"),
        "internal_flow_factors": dbt.ref("internal_flow_factors"),
        "internal_age_factors": dbt.ref("internal_age_factors"),
    }
    return align_emigration(dbt.ref("int_alignment_years"), marts)
