"""The scenarios that a database holds, and what to try next."""

from collections.abc import Sequence
from pathlib import Path

from gepoc_places.places import NUTS3
from gepoc_warehouse.build.targets import answers_to_targets
from gepoc_warehouse.database import SYNTHETIC_NOTICE, connect, is_synthetic
from gepoc_warehouse.suggestions import command_line


def summarise(database: Path, projected: Sequence[str], has_other_regions: bool) -> str:
    with connect(database) as connection:
        held = connection.execute(
            "select scenario, title, kind, last_year, is_chosen from scenarios order by is_chosen desc, scenario"
        ).fetchall()
        groupings = connection.execute(
            "select grouping, count(distinct region_id) from region_groups where grouping <> ? group by 1 order by 1",
            [NUTS3],
        ).fetchall()
        about_projected = tuple(f'The scenario "{name}" ' for name in projected)
        found = connection.execute("from intermediate.int_notices order by 1").fetchall()
        notices = [notice for (notice,) in found if notice.startswith(about_projected)]
        notices += answers_to_targets(connection, projected)
        notices += [SYNTHETIC_NOTICE] if is_synthetic(connection) else []
    width = max(len(title) for _, title, *_ in held)
    is_changed = projected or has_other_regions
    lines = ["", f"{database} now holds:" if is_changed else f"Nothing has changed. {database} holds:"]
    for name, title, kind, last_year, is_chosen in held:
        remark = "chosen at the build" if is_chosen else "just projected" if name in projected else ""
        lines.append(f"  {title:<{width}}  {kind:<8}  to 1 January {last_year}  {remark}".rstrip())
    if groupings or has_other_regions:
        counts = ", ".join(f"{count} in {grouping}" for grouping, count in groupings)
        lines += ["", f"Your own regions: {counts or 'none'}."]
    example = projected[0] if projected else held[-1][0]
    return "\n".join(
        [
            *lines,
            "",
            *(f"{notice}\n" for notice in notices),
            "Next, look at a place, or compare the scenarios:",
            f"  {command_line(database, 'place', 'Graz', f'--scenario={example}')}",
            f"  {command_line(database, 'report', 'report.html')}",
        ]
    )
