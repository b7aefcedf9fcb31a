"""What a database holds, and a query to try."""

import shlex
import sys
from pathlib import Path

from gepoc_warehouse.database import SYNTHETIC_NOTICE, connect, is_synthetic
from python_udfs.years import describe_years

_COVERAGE = """
    select quantity, list(distinct year), arg_max(region_level, fineness)
    from provenance join seeds.region_levels using (region_level)
    group by all order by all
"""
_PAPERS_SMALL_AREAS = (
    "For work on municipalities, build with `--var method=refined`. In years that are not counted, the paper's method\n"
    "freezes each one's share of its state, and takes a fifth of the people from those of under 200."
)
_EXAMPLE = (
    "select region_id, sum(persons) as people from population "
    "where region_level = $$federalstates$$ and year = {year} group by all order by all"
)


def summarise(database: Path) -> str:
    with connect(database) as connection:
        coverage = connection.execute(_COVERAGE).fetchall()
        [(census_year, method)] = connection.execute("select census_year, method from model_constants").fetchall()
        notices = [notice for (notice,) in connection.execute("select notice from raw.notices").fetchall()]
        notices += [_PAPERS_SMALL_AREAS] if method == "paper" else []
        notices += [SYNTHETIC_NOTICE] if is_synthetic(connection) else []

    rows = [("mart", "years", "finest level")]
    rows += [(mart, describe_years(years), level) for mart, years, level in coverage]
    mart_width, years_width = (max(len(row[column]) for row in rows) for column in (0, 1))
    table = [f"  {mart:<{mart_width}}  {years:<{years_width}}  {level}" for mart, years, level in rows]

    script = f'import duckdb, sys; duckdb.connect(sys.argv[1], True).sql("{_EXAMPLE.format(year=census_year)}").show()'
    command = shlex.join([sys.executable, "-c", script, str(database)])
    return "\n".join(
        [
            "",
            f"Built {database}:",
            *table,
            "",
            *(f"{notice}\n" for notice in notices),
            "A query to try:",
            f"  {command}",
        ]
    )
