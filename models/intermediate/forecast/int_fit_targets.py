"""One row per purpose, fitted year, state and indicator: the value that a fit aims at (paper, sections 6.2.1 and
6.3).
Unlike the paper, we replace a series of whole numbers by the smoothest one that rounds to it.
"""

from typing import Any

from python_udfs.tables.references import unround_indicators


def model(dbt: Any, session: Any) -> Any:
    return unround_indicators(dbt.ref("int_fit_indicators"))
