from typing import Any

from python_udfs.tables.spreading import by_huntington_hill, spread


def model(dbt: Any, session: Any) -> Any:
    return spread(
        totals=dbt.ref("int_population_totals_to_spread"),
        weights=dbt.ref("int_population_municipal_weights"),
        by=["pattern_id", "state_code", "sex"],
        across=["age"],
        over=["region_code"],
        rule=by_huntington_hill,
    )
