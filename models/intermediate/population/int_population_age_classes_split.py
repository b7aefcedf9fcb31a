from typing import Any

from python_udfs.tables.spreading import by_huntington_hill, spread


def model(dbt: Any, session: Any) -> Any:
    weights = dbt.ref("int_population_age_class_weights")
    return spread(
        totals=weights.select("year, state_code, age_from, sex, class_persons as persons").distinct(),
        weights=weights,
        by=["year", "state_code", "age_from"],
        across=["sex"],
        over=["age"],
        rule=by_huntington_hill,
    )
