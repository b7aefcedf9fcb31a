"""The scenarios that a database holds, and what to try next."""

from collections.abc import Sequence
from pathlib import Path

from gepoc_warehouse.build.summary import command_line
from gepoc_warehouse.database import SYNTHETIC_NOTICE, connect, is_synthetic


def summarise(database: Path, projected: Sequence[str]) -> str:
    with connect(database) as connection:
        held = connection.execute(
            "select scenario, kind, last_year, is_chosen from scenarios order by is_chosen desc, scenario"
        ).fetchall()
        notices = [SYNTHETIC_NOTICE] if is_synthetic(connection) else []
    width = max(len(name) for name, *_ in held)
    lines = ["", f"{database} now holds:" if projected else f"Nothing has changed. {database} holds:"]
    for name, kind, last_year, is_chosen in held:
        remark = "chosen at the build" if is_chosen else "just projected" if name in projected else ""
        lines.append(f"  {name:<{width}}  {kind:<8}  to 1 January {last_year}  {remark}".rstrip())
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
