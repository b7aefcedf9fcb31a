from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.counted_migrants import fit_to_counts


def model(dbt: Any, session: Any) -> Any:
    immigrants, emigrants = dbt.ref("int_immigrants_by_state_refined"), dbt.ref("int_emigrants_by_state_refined")
    fitted = fit_to_counts(
        counts=dbt.ref("int_migrant_counts_to_meet"),
        states={"immigration": immigrants, "emigration": emigrants},
        residents=dbt.ref("int_population_by_municipality"),
    )
    return with_enums(session, fitted)
