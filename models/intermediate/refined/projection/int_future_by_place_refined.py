"""One row per scenario, 1 January after the last count, region and sex: its people at each age, not rounded.
The municipalities' cohorts age and are fitted to their shares of the state, where the paper's section 6.1 freezes them.
Larger regions are their sums, and Vienna's registration districts are parts of its districts.
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.future_places import project_places
from python_udfs.tables.small_areas import Municipalities, latest_counts


def model(dbt: Any, session: Any) -> Any:
    states = dbt.ref("int_future_by_state")
    if dbt.is_incremental:
        states = states.filter(f"scenario not in (select scenario from {dbt.this})")
    counted = latest_counts(dbt.ref("int_population_observed_by_municipality"))
    people = project_places(
        future=states,
        past=dbt.ref("int_counted_population"),
        places=Municipalities(counted, dbt.ref("int_municipal_shares"), dbt.ref("int_mobility")),
        vienna_weights=dbt.ref("int_population_vienna_weights"),
    )
    return with_enums(session, people)
