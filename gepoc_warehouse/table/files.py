"""Write a table as a file that was not there before."""

from pathlib import Path

from gepoc_warehouse.errors import UsageError
from gepoc_warehouse.reading.words import Words
from gepoc_warehouse.table.frame import frame_of
from gepoc_warehouse.table.reading import Table

_SUFFIXES = (".csv", ".parquet", ".xlsx")


def require_new(path: Path) -> None:
    if path.suffix.lower() not in _SUFFIXES:
        raise UsageError(f"{path} cannot be the table. Name a .csv, .parquet or .xlsx file.")
    if path.is_symlink() or path.exists():
        raise UsageError(f"{path} exists, and is never overwritten. Move it away, or name another file.")
    if not path.parent.is_dir():
        raise UsageError(f"There is no folder {path.parent}.")


def write_new(path: Path, content: bytes) -> None:
    file = path.open("xb")
    try:
        with file:
            file.write(content)
    except BaseException:
        path.unlink()
        raise


def as_parquet(table: Table, words: Words) -> bytes:
    content: bytes = frame_of(table, words).to_parquet(index=False)
    return content


def as_csv(table: Table, words: Words) -> bytes:
    """A German spreadsheet expects semicolons and decimal commas, and needs the mark to know UTF-8."""
    frame = frame_of(table, words)
    if table.rates:
        for column in frame.select_dtypes(float):
            frame[column] = [round(figure, max(2, table.decimals(figure))) for figure in frame[column]]
    else:
        frame = frame.round(2)
    for column in frame.select_dtypes(exclude="number"):
        # A spreadsheet would run such a cell as a formula, even in quotes.
        frame[column] = frame[column].str.replace(r"^([=+\-@])", r"'\1", regex=True)
    separator, decimal = words["separator"], words["decimal"]
    text: str = frame.to_csv(index=False, sep=separator, decimal=decimal, float_format="%.15g", lineterminator="\r\n")
    return text.encode("utf-8" if separator == "," else "utf-8-sig")
