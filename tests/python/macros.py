"""The project's macros outside dbt, to try them on other figures than a build's."""

from builds import ROOT
from jinja2 import Template

_MACROS = "".join(path.read_text() for path in (ROOT / "macros").glob("*.sql"))


def rendered(sql):
    return Template(_MACROS + sql).render(ref=lambda name: f"intermediate.{name}")


def carried(connection, counts, *persistence):
    """Each place's share of its state in every year, from `counts` (year, state_code, region_code, persons)."""
    connection.register("counts", counts)
    query = f"""
        with counted as (
            select *, greatest(persons, 1e-9) / sum(persons) over (partition by year, state_code) as share from counts
        ),
        trends as ({{{{ share_trends('counted') }}}})
        from ({{{{ carried_shares('counted', 'trends', *{persistence}) }}}})
    """
    return connection.sql(rendered(query)).df()
