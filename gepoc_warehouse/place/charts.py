"""The series, pyramids and map of one place."""

import math

import shapely
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator
from shapely.plotting import patch_from_polygon

from gepoc_warehouse.place.profile import Ages, Profile, basis_of_ages
from gepoc_warehouse.report.canvas import (
    BLUE,
    FORECAST_SHADE,
    VERMILION,
    Chart,
    add_legend,
    finish,
    new_axes,
    short_number,
)

_BAR_YEARS = 5  # Single ages of a village are mostly chance.


def series(profile: Profile) -> Chart:
    totals = {year: profile.persons(year) for year in profile.provenance}
    axes = new_axes()
    past = [year for year in totals if year <= profile.last_past_year]
    future = [year for year in totals if year >= profile.last_past_year]  # so that the line has no gap
    counted = [year for year in past if year in profile.counted_years]
    axes.plot(counted, [totals[year] for year in counted], "o", color=BLUE, markersize=2.8, label="Counted")
    label = "Estimated" if counted != past else None
    axes.plot(past, [totals[year] for year in past], color=BLUE, linewidth=1.1, label=label)
    if len(future) > 1:
        axes.plot(future, [totals[year] for year in future], "--", color=BLUE, label="Forecast")
        axes.axvspan(future[0], future[-1], color=FORECAST_SHADE, zorder=0)
    if profile.intervals:
        low, high = zip(*(profile.intervals.get(year, (total, total)) for year, total in totals.items()), strict=True)
        axes.fill_between(list(totals), low, high, color=BLUE, alpha=0.2, linewidth=0, label="80% interval")
    axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=4, borderaxespad=0, fontsize=8.5)
    described = ", ".join(f"{totals[year]:,} in {year}" for year in profile.milestones())
    return finish(axes, "People on 1 January", f"Population by year: {described}.")


def pyramids(profile: Profile) -> list[Chart]:
    oldest = profile.constants["max_age"]
    groups = [Ages(age, age + _BAR_YEARS - 1) for age in range(0, oldest + 1, _BAR_YEARS)]
    years = profile.three_years()
    bars = {(year, sex): [profile.persons(year, ages, sex) for ages in groups] for year in years for sex in "mf"}
    widest = 1.05 * max(1, *map(max, bars.values()))
    charts = []
    for year in years:
        axes, basis = new_axes(height=3.8), basis_of_ages(profile.provenance[year])
        bottoms, opacity = [ages.first for ages in groups], 0.55 if basis == "forecast" else 0.9
        for sex, label, side, colour in (("m", "Men (left)", -1, BLUE), ("f", "Women (right)", 1, VERMILION)):
            widths = [side * persons for persons in bars[year, sex]]
            axes.barh(bottoms, widths, 0.9 * _BAR_YEARS, align="edge", color=colour, alpha=opacity, label=label)
        axes.set(
            xlim=(-widest, widest), ylim=(0, oldest + _BAR_YEARS), xlabel="People per five years of age", ylabel="Age"
        )
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10], symmetric=True))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: short_number(abs(value))))
        add_legend(axes)
        men, women = (sum(bars[year, sex]) for sex in "mf")
        charts.append(finish(axes, f"{year} ({basis})", f"Age pyramid of {year}: {men:,} men and {women:,} women."))
    return charts


def location(profile: Profile) -> Chart | None:
    """The place among the districts of its state; a state among the states."""
    if "region_borders" not in profile.marts:
        return None
    place = profile.place
    frame = place.lineage[-2 if place.is_below_state else -1]
    level, prefix = ("districts_districts", frame.region.id[-1]) if place.is_below_state else ("federalstates", "")
    query = "select geometry from region_borders where region_level = ? and "
    around, own = (
        shapely.from_wkb([row["geometry"] for row in rows])
        for rows in (
            profile.rows(f"{query} starts_with(region_id, ?) order by region_id", level, prefix),
            profile.rows(f"{query} region_id = ?", place.region.level, place.region.id),
        )
    )
    if not (len(around) and len(own)):
        return None
    west, south, east, north = shapely.total_bounds(around)
    pixel = (east - west) / 600
    axes = Figure(figsize=(4.5, 3.1)).add_axes((0.01, 0.01, 0.98, 0.98))
    for shapes, colour, edge in ((around, FORECAST_SHADE, "#8a949e"), (own, VERMILION, "none")):
        for shape in shapely.orient_polygons(shapely.simplify(shapes, pixel)):
            axes.add_patch(patch_from_polygon(shape, facecolor=colour, edgecolor=edge, linewidth=0.5))
    if shapely.area(own).sum() < shapely.area(around).sum() / 200:
        centre = own[0].centroid
        axes.plot(centre.x, centre.y, "o", markersize=24, fillstyle="none", color=VERMILION, clip_on=False)
    axes.set(xlim=(west, east), ylim=(south, north), aspect=1 / math.cos(math.radians((south + north) / 2)))
    axes.set_axis_off()
    title = f"{place.region.name} in {frame.region.name}" if place.parent else place.region.name
    return finish(axes, title, f"Map: {title}.")
