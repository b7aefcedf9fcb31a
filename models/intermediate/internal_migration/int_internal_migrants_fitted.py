from typing import Any

from python_udfs.tables.internal_migrants import fit_internal_migrants


def model(dbt: Any, session: Any) -> Any:
    return fit_internal_migrants(flows=dbt.ref("int_flows_in_slices"), ages=dbt.ref("int_movers_age_margins"))
