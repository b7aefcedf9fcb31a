"""One row per counted 1 January, state, sex and single age: its people (paper, section 6.1, step 6).
Age classes are split into whole people by Huntington-Hill.
"""

from typing import Any

from python_udfs.tables.age_classes import split_age_classes


def model(dbt: Any, session: Any) -> Any:
    return split_age_classes(session, dbt.ref("int_counted_age_classes"), by=["year"])
