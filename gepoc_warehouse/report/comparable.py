"""Which two builds `--compare` takes: those of other files, or else with another method or another scenario."""

from typing import Literal

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.report.frames import records
from gepoc_warehouse.report.queries import Marts


def what_differs(marts: Marts, other: Marts) -> Literal["files", "method", "scenario"]:
    if _have_other_files(marts, other):
        return "files"
    # A scenario keeps its name when its assumptions are edited.
    same_name = marts.reader.chosen.name == other.reader.chosen.name
    same_scenario = same_name and records(marts.assumptions()) == records(other.assumptions())
    if same_scenario and marts.method == other.method:
        wanted = "refined" if marts.method == "paper" else "paper"
        raise UsageError(
            f"Both databases were built with the method {marts.method} and the scenario {marts.scenario}. "
            f"--compare needs one from `gepoc build --var method={wanted}`, or one with another `--var scenario=NAME`."
        )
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


def _have_other_files(marts: Marts, other: Marts) -> bool:
    ours, theirs = _checksums(marts), _checksums(other)
    if not ours or not theirs:
        raise UsageError("--compare needs the source_files of both databases, and one has none. Build it again.")
    if marts.is_synthetic != other.is_synthetic:
        raise UsageError("One of the two databases holds the synthetic sample, which says nothing about the other.")
    return ours != theirs


def _checksums(marts: Marts) -> set[str]:
    users = ("assumptions", "own_regions")
    return {row.sha256 for row in records(marts.source_files()) if row.source not in users}
