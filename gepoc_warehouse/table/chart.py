"""The workbook's chart, which the spreadsheet draws from the cells of the table."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from xlsxwriter import Workbook

from gepoc_warehouse.reading.words import Words
from gepoc_warehouse.table.reading import Table

_COLOURS = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#CC79A7",
    "#E69F00",
    "#56B4E9",
    "#000000",
    "#999999",
    "#882255",
    "#999933",
)
_MOST_WITH_INTERVALS = 4  # more dashed lines cannot be told apart


class Series(NamedTuple):
    scenario: str
    place: str
    what: str
    line: int  # of its figures; the ends of any interval follow


def add_chart(
    book: Workbook,
    table_sheet: str,
    years_line: int,
    first_column: int,
    series: Sequence[Series],
    years: Sequence[int],
    table: Table,
    words: Words,
) -> None:
    def cells(line: int) -> list[Any]:
        return [table_sheet, line, first_column, line, first_column + len(years) - 1]

    shown, has_lines = series[: len(_COLOURS)], len(years) > 1
    chart = book.add_chart({"type": "scatter", "subtype": "straight"} if has_lines else {"type": "column"})
    labels = [(each.place, each.what, each.scenario) for each in shown]
    # What all series share stands in the title, and the rest in the legend.
    varies = [len(set(label)) > 1 for label in zip(*labels, strict=True)]
    for each, label, colour in zip(shown, labels, _COLOURS, strict=False):
        name = ", ".join(word for word, is_own in zip(label, varies, strict=True) if is_own) or each.place
        look = {"line": {"color": colour, "width": 2.25}} if has_lines else {"fill": {"color": colour}}
        chart.add_series({"name": _as_text(name), "categories": cells(years_line), "values": cells(each.line)} | look)

    remarks = [word for word, is_own in zip(labels[0], varies, strict=True) if not is_own]
    legend: dict[str, Any] = {"position": "bottom"}
    if has_lines and "low" in table.figures and len(shown) <= _MOST_WITH_INTERVALS:
        for each, colour in zip(shown, _COLOURS, strict=False):
            for line in (each.line + 1, each.line + 2):
                dashed = {"color": colour, "width": 1, "dash_type": "dash"}
                chart.add_series({"categories": cells(years_line), "values": cells(line), "line": dashed})
        legend["delete_series"] = list(range(len(shown), 3 * len(shown)))
        remarks.append(words["dashes"])
    if len(shown) < len(series):
        remarks.append(words["first_of"].format(len(shown), len(series)))

    chart.set_title({"name": _as_text(f"{table.title(words)}\n{'; '.join(remarks)}"), "name_font": {"size": 12}})
    chart.set_legend(legend)
    steps = {"min": years[0], "max": years[-1], "major_unit": 1 + (years[-1] - years[0]) // 20} if has_lines else {}
    chart.set_x_axis({"num_format": "0"} | steps)
    grid = {"visible": True, "line": {"color": "#DDDDDD"}}
    chart.set_y_axis(
        {
            "name": words["households" if table.show == "households" else "persons"],
            "num_format": "General" if table.rates else "#,##0",
            "major_gridlines": grid,
        }
    )
    chart.set_size({"width": 960, "height": 540})
    sheet = book.add_worksheet(words["chart_sheet"])
    sheet.set_landscape()
    sheet.fit_to_pages(1, 1)
    sheet.insert_chart(0, 0, chart)


def _as_text(name: str) -> str:
    """The library would take a name such as A!B1 for a reference to a cell."""
    return re.sub(r"!(?=\S)", "! ", name)
