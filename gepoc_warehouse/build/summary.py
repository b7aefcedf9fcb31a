"""What a database holds, and what to try next."""

from pathlib import Path

from gepoc_warehouse.build.targets import answers_to_targets
from gepoc_warehouse.database import SYNTHETIC_NOTICE, connect, is_synthetic
from gepoc_warehouse.reading.reader import Reader
from gepoc_warehouse.suggestions import command_line, with_folder
from python_udfs.years import describe_years

_COVERAGE = """
    select quantity, list(distinct year), arg_max(region_level, fineness)
    from provenance join seeds.region_levels using (region_level)
    group by all order by all
"""
_SCENARIOS_NOT_HELD = "select scenario from raw.assumptions except select scenario from scenarios"
_PAPERS_SMALL_AREAS = (
    "For work on municipalities, build with `--var method=refined`. In years that are not counted, the paper's method\n"
    "freezes each one's share of its state, and takes a fifth of the people from those of under 200."
)


def summarise(database: Path, raw: Path | None = None) -> str:
    with connect(database) as connection:
        coverage = connection.execute(_COVERAGE).fetchall()
        [(method,)] = connection.execute("select method from model_constants").fetchall()
        notices = [notice for (notice,) in connection.execute("select notice from raw.notices").fetchall()]
        notices += [notice for (notice,) in connection.execute("from intermediate.int_notices order by 1").fetchall()]
        notices += filter(None, [Reader(connection).forecast_note()])
        notices += [_PAPERS_SMALL_AREAS] if method == "paper" else answers_to_targets(connection)
        notices += [SYNTHETIC_NOTICE] if is_synthetic(connection) else []
        can_project = method != "paper" and bool(connection.execute(_SCENARIOS_NOT_HELD).fetchall())

    rows = [("mart", "years", "finest level")]
    rows += [(mart, describe_years(years), level) for mart, years, level in coverage]
    mart_width, years_width = (max(len(row[column]) for row in rows) for column in (0, 1))
    table = [f"  {mart:<{mart_width}}  {years:<{years_width}}  {level}" for mart, years, level in rows]

    return "\n".join(
        [
            "",
            f"Built {database}:",
            *table,
            "",
            *(f"{with_folder(notice, raw, database)}\n" for notice in notices),
            "Next, look at a place:",
            f"  {command_line(database, 'place', 'Graz')}",
            *(
                ["Or add your other scenarios:", f"  {command_line(database, 'project', raw=raw)}"]
                if can_project
                else []
            ),
        ]
    )
