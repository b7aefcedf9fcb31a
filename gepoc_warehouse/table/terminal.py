"""A table as plain text."""

from functools import partial

from gepoc_warehouse.reading.words import Words
from gepoc_warehouse.table.reading import Table
from gepoc_warehouse.table.rows import INTERVAL, AnyRow, interval_of, labels_of


def as_text(table: Table, words: Words) -> str:
    rows = [_cells(row, table, words) for row in table.rows]
    headings, numbers = list(rows[0]), (*table.figures, "intervalHeading")
    lines = [[words[heading] for heading in headings], *(list(row.values()) for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    aligned = [
        "  ".join(
            cell.rjust(width) if heading in numbers else cell.ljust(width)
            for heading, cell, width in zip(headings, cells, widths, strict=True)
        ).rstrip()
        for cells in lines
    ]
    return "\n".join([table.title(words), "", *aligned])


def _cells(row: AnyRow, table: Table, words: Words) -> dict[str, str]:
    written = partial(words.rounded, decimals=table.decimals(getattr(row, table.figures[0])))
    cells = {"scenario": table.titles[row.scenario], "year": str(row.year)} | labels_of(row, words)
    cells |= {figure: written(getattr(row, figure)) for figure in table.figures if figure not in INTERVAL}
    if "low" in table.figures:
        cells["intervalHeading"] = words["to"].join(map(written, interval_of(row)))
    return cells | {"basis": words["bases"][row.basis]}
