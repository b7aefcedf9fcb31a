"""What all charts share: colours, size, and the way into the page."""

import base64
import io
import re
import warnings
from collections.abc import Collection
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from gepoc_warehouse.report.labels import MINUS

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, VERMILION, GREEN, ORANGE, PURPLE, INK = "#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#22303c"
FORECAST_SHADE, CONTINUATION_SHADE = "#eceff3", "#d9dee5"

_STYLE: dict[str, Any] = {
    "text.parse_math": False,  # A name may hold dollar signs.
    "svg.fonttype": "none",
    "svg.hashsalt": "gepoc",  # The same database gives the same file.
    "font.size": 10.5,
    "font.sans-serif": ["DejaVu Sans", "Helvetica", "Arial"],
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#8a949e",
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "grid.color": "#dde2e7",
    "xtick.color": "#4a5763",
    "ytick.color": "#4a5763",
    "legend.frameon": False,
    "legend.fontsize": 10,
    "legend.columnspacing": 1.0,
    "legend.handlelength": 1.6,
    "legend.handletextpad": 0.5,
    "lines.linewidth": 1.9,
}


@dataclass(frozen=True)
class Chart:
    title: str
    alt: str
    source: str


def chart_style() -> AbstractContextManager[None]:
    """Starts from the defaults, because a user's matplotlibrc could send names through LaTeX."""
    return matplotlib.style.context(["default", _STYLE])


def new_axes(height: float = 3.1) -> Axes:
    """Narrow enough for a phone. The margins are fixed, because automatic layout draws every chart twice."""
    figure = Figure(figsize=(4.5, height))
    figure.subplots_adjust(left=0.155, right=0.955, bottom=0.5 / height, top=1 - 0.32 / height)
    return _with_ticks(figure.add_subplot())


def new_panels(count: int) -> list[Axes]:
    """One above the other, each with room for a title, under a legend of two rows."""
    height = 0.7 + 1.55 * count
    figure = Figure(figsize=(4.5, height))
    figure.subplots_adjust(left=0.19, right=0.955, bottom=0.3 / height, top=1 - 0.75 / height, hspace=0.3)
    panels = [_with_ticks(axes) for axes in figure.subplots(count, sharex=True, squeeze=False)[:, 0]]
    for axes in panels:
        axes.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
    return panels


def _with_ticks(axes: Axes) -> Axes:
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter("{x:.0f}")
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: short_number(value)))
    return axes


def show_as_errors(axes: Axes) -> None:
    """Fractions in per cent, around a line at zero."""
    axes.axhline(0, color=INK, linewidth=0.8, zorder=1)
    axes.yaxis.set_major_formatter(FuncFormatter(lambda error, _: f"{round(100 * error, 6):g}%".replace("-", MINUS)))
    axes.figure.subplots_adjust(left=0.19)


def shade_years(axes: Axes, years: Collection[int], colour: str = FORECAST_SHADE) -> None:
    if len(years):
        axes.axvspan(min(years) - 0.5, max(years), color=colour, zorder=0)


def add_legend(axes: Axes) -> None:
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=4, borderaxespad=0)


def short_number(value: float) -> str:
    for size, suffix in ((1e6, "M"), (1e3, "k")):
        if abs(value) >= size:
            return f"{value / size:g}{suffix}"
    return f"{value:g}"


def finish(axes: Axes, title: str, alt: str) -> Chart:
    """Names from files belong in `title` and `alt`, which the template escapes, and not in the drawing."""
    figure = axes.get_figure(root=True)
    assert figure is not None
    svg = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Data has no positive values")
        figure.savefig(svg, format="svg", dpi=180, metadata={"Date": None, "Creator": None})
    drawing = re.sub(rb' d="[^"<>]*"', _shortened, svg.getvalue())
    return Chart(title, alt, "data:image/svg+xml;base64," + base64.b64encode(drawing).decode())


def _shortened(path: re.Match[bytes]) -> bytes:
    """Matplotlib writes six decimals of a point, which nobody can see."""
    return re.sub(rb"(?<=\.\d\d)\d+| ?\n|(?<=[ML]) ", b"", path[0])
