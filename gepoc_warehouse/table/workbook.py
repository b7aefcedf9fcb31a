"""A table as a workbook to send on: years across, a chart, the rows as data, and where they come from."""

from collections.abc import Iterable, Sequence
from io import BytesIO
from itertools import groupby
from typing import Any

from xlsxwriter import Workbook

from gepoc_warehouse.reading.words import Words
from gepoc_warehouse.table.chart import Series, add_chart
from gepoc_warehouse.table.origins import Section
from gepoc_warehouse.table.reading import Table
from gepoc_warehouse.table.rows import INTERVAL, AnyRow, labels_of

_HEADING_ROW = 3
_BY_BASIS: dict[str, dict[str, Any]] = {
    "counted": {"bold": True},
    "estimated": {"italic": True},
    "forecast": {"bg_color": "#E8F0F8"},
}
_WHOLE = {"num_format": "#,##0"}
_WITH_DECIMALS = {"num_format": "[<10]0.00;[<100]0.0;#,##0"}
_FAINT = {"font_color": "#666666"}
# The lines of one series that are not its main figures.
_BY_FIGURE: dict[str, dict[str, Any]] = {
    "low": _FAINT,
    "high": _FAINT,
    "basis": _FAINT | {"align": "right", "font_size": 8},
}
_HEADING = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F4E79"}


def as_workbook(table: Table, origins: Sequence[Section], words: Words) -> bytes:
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book, table, words)
        sheet, series = writer.years_across()
        add_chart(book, sheet.name, _HEADING_ROW, len(writer.keys), series, writer.years, table, words)
        writer.data()
        writer.sources(origins)
    return content.getvalue()


class _Writer:
    def __init__(self, book: Workbook, table: Table, words: Words) -> None:
        self._book, self._table, self._words = book, table, words
        self._heading, self._title = book.add_format(_HEADING), book.add_format({"bold": True, "font_size": 14})
        self._numbers = _WITH_DECIMALS if table.rates else _WHOLE
        self.years = sorted({row.year for row in table.rows})
        self.keys = [*self._keys(table.rows[0]), "figure"]

    def years_across(self) -> tuple[Any, list[Series]]:
        words, add_format = self._words, self._book.add_format
        sheet = self._sheet("table_sheet")
        sheet.write_string(0, 0, self._table.title(words), self._title)
        warning = [words["synthetic"]] if self._table.constants["is_synthetic"] else []
        about_rates = [words["about_rates"]] if self._table.rates else []
        sheet.write_string(1, 0, " ".join([*warning, words["legend"], *about_rates]))
        _write(sheet, _HEADING_ROW, [*(words[key] for key in self.keys), *self.years], self._heading)
        columns = {year: column for column, year in enumerate(self.years, start=len(self.keys))}
        figures = [*self._table.figures, "basis"]
        rules = {figure: {"top": 1} if figure == figures[0] else {} for figure in figures}
        plain = {figure: add_format(_FAINT if figure in _BY_FIGURE else rules[figure]) for figure in figures}
        formats = {
            (figure, basis): add_format(self._numbers | _BY_FIGURE.get(figure, {}) | rules[figure] | look)
            for figure in figures
            for basis, look in _BY_BASIS.items()
        }

        series: list[Series] = []
        grouped = groupby(self._table.rows, lambda row: (row.scenario, self._keys(row)))
        for at, ((_, keys), of_series) in enumerate(grouped):
            rows = list(of_series)
            for line, figure in enumerate(figures, start=_HEADING_ROW + 1 + len(figures) * at):
                if figure not in (*INTERVAL, "basis"):
                    what = f"{words['age_group']} {keys['age_group']}" if "age_group" in keys else words[figure]
                    series.append(Series(keys["scenario"], keys["name"], what, line))
                _write(sheet, line, [*keys.values(), words[figure]], plain[figure])
                for row in rows:
                    value = words["bases"][row.basis] if figure == "basis" else getattr(row, figure)
                    _write(sheet, line, [value], formats[figure, row.basis], columns[row.year])
        self._fit(sheet, range(len(self.keys) - 1))
        sheet.set_column(len(self.keys) - 1, len(self.keys) - 1, 12)
        sheet.set_column(len(self.keys), len(self.keys) + len(self.years), 9.5)
        sheet.freeze_panes(_HEADING_ROW + 1, len(self.keys))
        sheet.repeat_rows(_HEADING_ROW)
        sheet.repeat_columns(0, len(self.keys) - 1)
        sheet.fit_to_pages(1 + len(self.years) // 17, 0)
        return sheet, series

    def data(self) -> None:
        sheet = self._sheet("data_sheet")
        left, right = (self._book.add_format(look) for look in ({"align": "left"}, self._numbers | {"align": "right"}))
        columns, figures = self._table.columns, self._table.figures
        first_figure = columns.index(figures[0])
        _write(sheet, 0, [self._words[column] for column in columns], self._heading)
        for line, row in enumerate(self._table.rows, start=1):
            scenario, *keys = self._keys(row).values()
            _write(sheet, line, [scenario, row.year, *keys], left)
            values = [*(getattr(row, figure) for figure in figures), self._words["bases"][row.basis]]
            _write(sheet, line, values, right, first_figure)
        sheet.set_column(first_figure, len(columns) - 1, 18)
        self._fit(sheet, [0, *range(2, first_figure)])
        sheet.autofilter(0, 0, len(self._table.rows), len(columns) - 1)
        sheet.freeze_panes(1, 0)

    def sources(self, origins: Sequence[Section]) -> None:
        sheet, words = self._sheet("sources_sheet"), self._words
        sheet.set_column(0, 1, 52)
        sheet.set_column(2, 2, 30)
        sheet.write_string(0, 0, words["notes"], self._title)
        wrapped, line = self._book.add_format({"text_wrap": True, "valign": "top"}), 0
        for line, note in enumerate([words["legend"], *self._table.notes(words)], start=1):
            sheet.merge_range(line, 0, line, 2, "", wrapped)
            _write(sheet, line, [note], wrapped)
            sheet.set_row(line, 15 * (1 + len(note) // 135))
        for title, headings, rows in origins:
            sheet.write_string(line + 2, 0, words[title], self._title)
            _write(sheet, line + 3, [words[heading] for heading in headings], self._heading)
            for offset, row in enumerate(rows):
                _write(sheet, line + 4 + offset, row)
            line += 3 + len(rows)

    def _sheet(self, name: str) -> Any:
        sheet = self._book.add_worksheet(self._words[name])
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})  # ids are text
        sheet.fit_to_pages(1, 0)
        return sheet

    def _keys(self, row: AnyRow) -> dict[str, str]:
        return {"scenario": self._table.titles[row.scenario]} | labels_of(row, self._words)

    def _fit(self, sheet: Any, columns: Sequence[int]) -> None:
        """The columns are those of `_keys`."""
        keys = {tuple(self._keys(row).values()) for row in self._table.rows}
        for column, texts in zip(columns, zip(*keys, strict=True), strict=True):
            sheet.set_column(column, column, min(max(12, *map(len, texts)) + 1, 50))


def _write(sheet: Any, line: int, cells: Iterable[str | float | None], look: Any = None, column: int = 0) -> None:
    """The library's own `write` would make a formula or a link of some names."""
    for at, cell in enumerate(cells, start=column):
        if isinstance(cell, str):
            sheet.write_string(line, at, cell, look)
        elif cell is not None:
            sheet.write_number(line, at, cell, look)
