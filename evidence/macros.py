"""The project's macros outside dbt, to try them on other figures than a build's."""

from functools import cache

import pandas as pd
from duckdb import DuckDBPyConnection
from jinja2 import Template

from python_udfs.project import PROJECT_DIR, Constants, fitted_constants

_MACROS = "".join(path.read_text(encoding="utf-8") for path in (PROJECT_DIR / "macros").glob("*.sql"))


def rendered(sql: str, constants: Constants | None = None) -> str:
    """As the refined method has it, with the seed's constants unless others are to be tried."""
    return _compiled(sql).render(
        ref=lambda name: f"{'staging' if name.startswith('stg') else 'intermediate'}.{name}",
        places_age=lambda: True,
        constants=constants or fitted_constants(),
    )


@cache
def _compiled(sql: str) -> Template:
    return Template(_MACROS + "{% macro fitted(name) %}{{ constants[name] }}::double{% endmacro %}" + sql)


def carried(
    connection: DuckDBPyConnection, counts: pd.DataFrame, constants: Constants | None = None, fills_up: bool = False
) -> pd.DataFrame:
    """Each place's share of its state in every year, from `counts` (year, state_code, region_code, persons)."""
    connection.register("counts", counts)
    query = f"""
        with counted as (
            select *, greatest(persons, 1e-9) / sum(persons) over (partition by year, state_code) as share from counts
        ),
        trends as ({{{{ share_trends('counted') }}}})
        from ({{{{ carried_shares('counted', 'trends', {fills_up}) }}}})
        where year <= 2030
    """
    return pd.DataFrame(connection.sql(rendered(query, constants)).df())
