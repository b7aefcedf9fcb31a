"""Which two builds `--compare` takes: those that differ in the method or in the scenario, and in nothing else."""

from typing import Literal

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.report.frames import records
from gepoc_warehouse.report.queries import Marts


def what_differs(marts: Marts, other: Marts) -> Literal["method", "scenario"]:
    # A scenario keeps its name when its assumptions are edited.
    same_name = marts.reader.chosen.name == other.reader.chosen.name
    same_scenario = same_name and records(marts.assumptions()) == records(other.assumptions())
    if same_scenario and marts.method == other.method:
        wanted = "refined" if marts.method == "paper" else "paper"
        raise UsageError(
            f"Both databases were built with the method {marts.method} and the scenario {marts.scenario}. "
            f"--compare needs one from `gepoc build --var method={wanted}`, or one with another `--var scenario=NAME`."
        )
    _require_same_files(marts, other)
    if same_scenario:
        return "method"
    if marts.method != other.method:
        names = f"two versions of {marts.scenario}" if same_name else f"{marts.scenario} and {other.scenario}"
        raise UsageError(
            f"The two databases were built for different scenarios, {names}, and with different methods, so a "
            "difference could come from either. Build both for the same scenario, or both with the same method."
        )
    for build in (marts, other):
        if not build.future_years():
            raise UsageError(
                f"The database of the scenario {build.scenario} has no year after {build.census_year} to compare. "
                "An official variant needs the forecast files in the raw folder."
            )
    return "scenario"


def _require_same_files(marts: Marts, other: Marts) -> None:
    ours, theirs = _checksums(marts), _checksums(other)
    if not ours or not theirs:
        raise UsageError("--compare needs the source_files of both databases, and one has none. Build it again.")
    if differing := sorted({(ours | theirs)[checksum] for checksum in ours.keys() ^ theirs.keys()}):
        more = f" and {len(differing) - 3} more" if len(differing) > 3 else ""
        raise UsageError(
            f"The two databases were built from different files: {', '.join(differing[:3])}{more}. "
            "Build both from the same raw folder; only the assumptions file may differ."
        )


def _checksums(marts: Marts) -> dict[str, str]:
    users = ("assumptions", "own_regions")
    return {row.sha256: row.file for row in records(marts.source_files()) if row.source not in users}
