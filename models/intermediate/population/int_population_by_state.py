"""One row per year, state, sex and single age: people on 1 January (paper, section 6.1, step 6).
Age classes are split into whole people by Huntington-Hill.
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.spreading import by_huntington_hill, spread


def model(dbt: Any, session: Any) -> Any:
    weights = dbt.ref("int_population_age_class_weights")
    split = spread(
        totals=weights.select("year, state_code, age_from, sex, class_persons as persons").distinct(),
        weights=weights,
        by=["year", "state_code", "age_from"],
        across=["sex"],
        over=["age"],
        rule=by_huntington_hill,
    )
    single = dbt.ref("int_population_classes_by_state").filter("age_from = age_to")
    return single.select("year, state_code, sex, age_from as age, persons").union(
        with_enums(session, split.read_all()).select("year, state_code, sex, age, persons")
    )
