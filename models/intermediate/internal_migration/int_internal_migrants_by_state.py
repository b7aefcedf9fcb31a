from typing import Any

from python_udfs.enums import with_enums
from python_udfs.tables.internal_migrants import moves_between_states


def model(dbt: Any, session: Any) -> Any:
    moves = moves_between_states(dbt.ref("int_internal_migrants_fitted"))
    return with_enums(session, moves)
