"""A table as plain text."""

from gepoc_warehouse.table.reading import Row, Table
from gepoc_warehouse.table.wording import Language

_HEADINGS = ("scenario", "year", "region_id", "name", "age_group", "persons", "interval", "basis")
_NUMBERS = ("persons", "interval")


def as_text(table: Table, language: Language) -> str:
    lines = [[language[heading] for heading in _HEADINGS], *(_cells(row, language) for row in table.rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    aligned = [
        "  ".join(
            cell.rjust(width) if heading in _NUMBERS else cell.ljust(width)
            for heading, cell, width in zip(_HEADINGS, cells, widths, strict=True)
        ).rstrip()
        for cells in lines
    ]
    return "\n".join([language.title(table), "", *aligned])


def _cells(row: Row, language: Language) -> list[str]:
    ends = [language.whole(end) for end in (row.low, row.high) if end is not None and row.low != row.high]
    keys = [row.scenario, str(row.year), row.region_id, row.name, language.ages(row.age_group)]
    return [*keys, language.whole(row.persons), f" {language['to']} ".join(ends), language[row.basis]]
