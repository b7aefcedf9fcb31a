"""Counts by municipality, as they would be published on the boundaries of an earlier year."""

import numpy as np
import pandas as pd

from gepoc_sources.sample.world.axes import Counts
from python_udfs.project import read_seed


def by_municipality(
    units: pd.DataFrame, counts: Counts, status_year: int, rng: np.random.Generator
) -> tuple[list[int], Counts]:
    """Municipality codes, and `counts` with its first axis turned from units into those codes."""
    totals: dict[int, Counts] = {}
    for code, unit_counts in zip(units["municipality"], counts, strict=True):
        totals[code] = totals.get(code, 0) + unit_counts

    changes = read_seed("boundary_changes")
    later = changes[changes["effective_year"] > status_year].sort_values(
        "effective_year", ascending=False, kind="stable"
    )
    for successor in later["new_code"].unique().tolist():
        if successor not in totals:
            continue
        parts = later[later["new_code"] == successor]
        shares = parts["share"].to_numpy() / parts["share"].sum()
        carved = rng.multinomial(totals.pop(successor), shares)
        for position, code in enumerate(parts["old_code"]):
            totals[code] = totals.get(code, 0) + carved[..., position]

    codes = sorted(totals)
    return codes, np.stack([totals[code] for code in codes])


def retired_codes(units: pd.DataFrame) -> list[int]:
    changes = read_seed("boundary_changes")
    return sorted(set(changes.loc[changes["new_code"].isin(units["municipality"]), "old_code"]))
