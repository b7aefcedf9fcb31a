"""Split the states' age classes into whole people."""

from collections.abc import Sequence

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from python_udfs.enums import with_enums
from python_udfs.tables.spreading import by_huntington_hill, spread


def split_age_classes(connection: DuckDBPyConnection, ages: DuckDBPyRelation, by: Sequence[str]) -> DuckDBPyRelation:
    """`ages` is what the macro `ages_in_their_classes` gives, and `by` names one population in it."""
    keys = ", ".join([*by, "state_code", "sex"])
    wide = ages.filter("age_from < age_to")
    split = spread(
        totals=wide.select(f"{keys}, age_from, class_persons as persons").distinct(),
        weights=wide,
        by=[*by, "state_code", "age_from"],
        across=["sex"],
        over=["age"],
        rule=by_huntington_hill,
    )
    single = ages.filter("age_from = age_to").select(f"{keys}, age, class_persons as persons")
    return single.union(with_enums(connection, split).select(f"{keys}, age, persons"))
