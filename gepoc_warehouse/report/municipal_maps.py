"""Maps of the municipalities: their growth, and the error of the backtest."""

from collections.abc import Sequence
from functools import cached_property

import pandas as pd
from matplotlib import colormaps
from matplotlib.collections import PathCollection
from matplotlib.colors import BoundaryNorm
from matplotlib.path import Path

from gepoc_warehouse.report.canvas import INK, Chart, finish
from gepoc_warehouse.report.district_maps import map_axes, outlines_of
from gepoc_warehouse.report.frames import groups
from gepoc_warehouse.report.labels import MINUS, signed_percent
from gepoc_warehouse.report.queries import MUNICIPALITIES, Marts

_GROWTH_STEPS = (-0.2, -0.1, -0.025, 0.025, 0.1, 0.2)
_ERROR_STEPS = (-0.1, -0.05, -0.02, 0.02, 0.05, 0.1)


class MunicipalMaps:
    def __init__(self, marts: Marts) -> None:
        self._marts, self._borders = marts, marts.borders(MUNICIPALITIES)

    def growth(self) -> list[Chart]:
        """Up to 20 years back and 25 ahead from the last counted totals. The past starts at a count if it can."""
        marts = self._marts
        basis = marts.basis("population", MUNICIPALITIES, "total_basis")
        counted = [year for year in basis if basis[year] == "observed"]
        present = max(counted or marts.past_years("population", MUNICIPALITIES), default=None)
        if present is None or self._borders.empty:
            return []
        earlier = [year for year in basis if present - 20 <= year < present]
        first = min([year for year in earlier if year in counted] or earlier, default=present)
        last = max((year for year in basis if basis[year] == "forecast" and year <= present + 25), default=present)
        totals = {year: marts.municipal_totals(year) for year in (first, present, last)}
        charts, kinds = [], marts.kinds("population", MUNICIPALITIES, "total_basis")
        for start, end in ((first, present), (present, last)):
            if start < end:
                before = totals[start][totals[start] > 0]
                title = f"Growth from {start} ({kinds[start]}) to {end} ({kinds[end]})"
                charts += self._map(
                    totals[end].reindex(before.index, fill_value=0) / before - 1, title, _GROWTH_STEPS, "BrBG"
                )
        return charts

    def errors(self, tested: pd.DataFrame) -> list[Chart]:
        """Of the last tested year, by each method."""
        if self._borders.empty:
            return []
        charts, year = [], tested["year"].max()
        for method, rows in groups(tested[tested["year"] == year], "method"):
            title = f"Error of the total in {year}, {method} method"
            charts += self._map(rows.set_index("region_id")["error"], title, _ERROR_STEPS, "RdBu_r")
        return charts

    @cached_property
    def _outlines(self) -> tuple[list[Path], list[Path]]:
        states = self._marts.borders("federalstates")
        return outlines_of(self._borders, 0.002), [] if states.empty else outlines_of(states, 0.008)

    def _map(self, values: pd.Series, title: str, steps: Sequence[float], colours: str) -> list[Chart]:
        values = values.reindex(self._borders["region_id"]).astype(float)
        if values.isna().all():
            return []
        municipalities, states = self._outlines
        # Two thousand outlines would fill a megabyte. A bitmap of a few flat colours takes a twentieth of that.
        patches = PathCollection(
            municipalities,
            cmap=colormaps[colours].with_extremes(bad="#8a949e"),
            norm=BoundaryNorm(steps, 256, extend="both"),
            linewidth=0,
            antialiased=False,
            rasterized=True,
        )
        patches.set_array(values.to_numpy())
        axes = map_axes(patches, format=lambda share, _: f"{100 * share:+g}%".replace("-", MINUS))
        axes.add_collection(PathCollection(states, facecolor="none", edgecolor=INK, linewidth=0.5), autolim=False)
        low, high = (
            f"{signed_percent(values[region])} in {self._marts.name(region)}"
            for region in (str(values.idxmin()), str(values.idxmax()))
        )
        return [finish(axes, title, f"Map of the municipalities. {title}, in per cent: from {low} to {high}.")]
