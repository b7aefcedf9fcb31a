"""One row per year, sex, margin and cell of that margin: its movers, and its factor in the 3-D IPF (paper, section
6.8.4).
The table of origin, age and destination is the product of three such factors, and would be forty times the
size.
"""

from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.internal_migrants import fit_internal_migrants


def model(dbt: Any, session: Any) -> Any:
    fitted = fit_internal_migrants(dbt.ref("int_internal_migrants_margins"))
    return with_enums(session, fitted)
