from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.internal_migrants import fit_internal_migrants


def model(dbt: Any, session: Any) -> Any:
    fitted = fit_internal_migrants(dbt.ref("int_internal_migrants_margins"))
    return with_enums(session, fitted)
