"""CSV that a spreadsheet opens without running anything."""

import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from gepoc_warehouse.export.contents import Table

SPREADSHEET_ROWS = 1_048_576
_BYTES_PER_CELL = 7
# A spreadsheet set to German splits lines at semicolons, even inside our quotes, so a cell can start there too.
_BEFORE_FORMULA = re.compile(r'(?:^|[;\t\r\n])[\s"]*(?=[=+\-@\uff1d\uff0b\uff0d\uff20])')


def defuse(text: str) -> str:
    """`text` with an apostrophe wherever a spreadsheet could start a formula."""
    text = _BEFORE_FORMULA.sub(r"\g<0>'", text)
    return f"'{text}" if text.startswith(("\t", "\r")) else text


def write_csv(path: Path, batches: Iterator[pa.RecordBatch]) -> None:
    first = next(batches)
    with path.open("wb") as file, pyarrow.csv.CSVWriter(file, first.schema) as writer:
        for batch in chain([first], batches):
            writer.write_batch(pa.record_batch([_defused(column) for column in batch.columns], schema=first.schema))


def _defused(column: pa.Array) -> pa.Array:
    if not pa.types.is_string(column.type):
        return column
    # Millions of rows share a few texts.
    distinct = pc.unique(column)
    safe = pa.array([text and defuse(text) for text in distinct.to_pylist()], column.type)
    return column if safe.equals(distinct) else safe.take(pc.index_in(column, distinct))


def size_warning(table: Table) -> str | None:
    if table.rows < SPREADSHEET_ROWS:
        return None
    cells = table.rows * len(table.mart.columns)
    megabytes = (cells * _BYTES_PER_CELL + sum(piece.rows * len(piece.level) for piece in table.slices)) / 1e6
    size = f"{megabytes / 1000:.1f} GB" if megabytes >= 1000 else f"{megabytes:.0f} MB"
    return (
        f"{table.file_name('csv')} will have {table.rows:,} rows and about {size}, more than a spreadsheet opens. "
        "--format parquet, --years or a coarser --level make it smaller."
    )
