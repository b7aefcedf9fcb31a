"""A table as plain text."""

from gepoc_warehouse.reading.words import Words
from gepoc_warehouse.table.reading import Row, Table

_HEADINGS = ("scenario", "year", "region_id", "name", "age_group", "persons", "intervalHeading", "basis")
_NUMBERS = ("persons", "intervalHeading")


def as_text(table: Table, words: Words) -> str:
    lines = [
        [words[heading] for heading in _HEADINGS],
        *(_cells(row, table.titles[row.scenario], words) for row in table.rows),
    ]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    aligned = [
        "  ".join(
            cell.rjust(width) if heading in _NUMBERS else cell.ljust(width)
            for heading, cell, width in zip(_HEADINGS, cells, widths, strict=True)
        ).rstrip()
        for cells in lines
    ]
    return "\n".join([table.title(words), "", *aligned])


def _cells(row: Row, title: str, words: Words) -> list[str]:
    ends = [words.whole(end) for end in (row.low, row.high) if end is not None and row.low != row.high]
    keys = [title, str(row.year), row.region_id, row.name, row.age_group.named(words)]
    return [*keys, words.whole(row.persons), words["to"].join(ends), words["bases"][row.basis]]
