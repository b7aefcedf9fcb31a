from typing import Any

from python_udfs.tables.housing import moves_to_estates


def model(dbt: Any, session: Any) -> Any:
    return moves_to_estates(
        newcomers=dbt.ref("int_housing"),
        scenarios=dbt.ref("int_scenarios"),
        counted=dbt.ref("int_population_observed_by_municipality"),
        centres=dbt.ref("int_municipal_centres"),
    )
