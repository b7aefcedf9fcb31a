"""From a scenario's rows to what each of its years must meet."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from python_udfs.kernels.arrays import Floats
from python_udfs.kernels.projection import ProjectionError
from python_udfs.simulation.parameters import STATES
from python_udfs.tables.frames import Frame

_MIGRATION = ["immigration", "emigration", "net_migration"]


def without_overridden(rows: Frame) -> Frame:
    """A scenario's rows replace its base's of the same subject and region. Austria's replace the states' too."""
    subject = np.where(np.isin(rows["target"], _MIGRATION), "migration", rows["target"])
    region, generation, is_kept = rows["region_code"], rows["generation"], np.ones(len(rows), np.bool_)
    for own in np.flatnonzero(~rows["is_given"]):
        is_there = (region == region[own]) | (region[own] == 0)
        is_kept &= ~((generation > generation[own]) & (subject == subject[own]) & is_there)
    return rows.take(is_kept)


def targets_by_year(rows: Frame, years: range, last_observed: Mapping[str, Floats]) -> dict[int, dict[str, Floats]]:
    """Assumptions run in straight lines from the last observed year, and then stay. Given figures replace them."""
    lines: dict[str, Floats] = defaultdict(lambda: np.full((len(years), STATES + 1), np.nan))
    assumed, given = rows.take(~rows["is_given"]), rows.take(rows["is_given"] & np.isin(rows["year"], years))
    for key, points in assumed.slices(["target", "region_code"]):
        name, region = key["target"], key["region_code"]
        start = last_observed[name][region]
        lines[name][:, region] = np.interp(years, [years[0] - 1, *points["year"]], [start, *points["value"]])
    _require_agreement(lines, years, assumed)
    for key, points in given.slices(["target"]):
        lines[key["target"]][points["year"] - years[0], points["region_code"]] = points["value"]
    return {
        year: {name: line[index] for name, line in lines.items() if not np.isnan(line[index]).all()}
        for index, year in enumerate(years)
    }


def _require_agreement(lines: Mapping[str, Floats], years: range, assumed: Frame) -> None:
    """A net gain takes at least as many immigrants, and a net loss as many emigrants, between the named years too."""
    for flow, people, sign in (("immigration", "immigrants", 1), ("emigration", "emigrants", -1)):
        if flow not in lines or "net_migration" not in lines:
            continue
        lacking = np.nan_to_num(sign * lines["net_migration"] - lines[flow])
        index, region = np.unravel_index(lacking.argmax(), lacking.shape)
        if lacking[index, region] > 0.5:
            net, gross = (
                f"{lines[name][index, region]:,.0f}{unit} ({_nearest_place(assumed, name, int(region), years[index])})"
                for name, unit in (("net_migration", ""), (flow, f" {people}"))
            )
            raise ProjectionError(
                f"In {years[index]}, {f'AT-{region}' if region else 'AT'} would have a net migration of {net}, but "
                f"only {gross}. Each indicator moves in a straight line from its last observed value through the "
                "years that you name, and then stays. Name both for the same years, or only one of them."
            )


def _nearest_place(assumed: Frame, target: str, region: int, year: int) -> str:
    rows = assumed.take((assumed["target"] == target) & (assumed["region_code"] == region))
    return str(rows["place"][np.abs(rows["year"] - year).argmin()])
