from typing import Any

from python_udfs.tables.small_areas import Municipalities, spread_by_cohorts, spread_by_frozen_shares


def model(dbt: Any, session: Any) -> Any:
    tested = dbt.ref("int_backtest_counts").select("year").distinct()
    [(first_tested, last)] = tested.aggregate("coalesce(min(year), 0), coalesce(max(year), 0)").fetchall()
    counted = dbt.ref("int_population_observed_by_municipality").filter(f"year < {first_tested}")
    [(first,)] = counted.max("year").fetchall()
    states = dbt.ref("int_population_by_state").filter(f"year between {first or 9999} and {last}")
    places = Municipalities(counted, dbt.ref("int_backtest_shares"), dbt.ref("int_mobility"))

    paper, refined = (
        session.from_arrow(people.read_all())
        .join(tested, "year")
        .aggregate(f"'{method}' as method, year, region_code, sex, age // 5 * 5 as age_from, sum(persons) as persons")
        for method, people in (
            ("paper", spread_by_frozen_shares(states, counted)),
            ("refined", spread_by_cohorts(states, places)),
        )
    )
    return paper.union(refined)
