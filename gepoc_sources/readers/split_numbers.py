"""In a file of commas, an unquoted 1,4 or 35,000 is two cells. A column of notes hides that, by taking the last one."""

import re
from collections.abc import Iterable
from itertools import pairwise

_NOTES = re.compile(r"NOT[EI]|COMMENT|KOMMENT|REMARK|MERKUNG|ANNOT|HINWEIS|SOURCE|QUELLE|DESCR|BESCHREIB|INFO")
_NUMBER = re.compile(r"[-+]?\d+(?:\.\d+)?")
_CELL_AS_WRITTEN = re.compile(r'(?:^|,)((?:"[^"]*")*[^,]*)')
_WHOLE_NUMBER = re.compile(r" *[-+\N{MINUS SIGN}]?(?:\d{1,3}(?:[. ]\d{3})+|\d+),\d+(?:\.\d+)? *")
_WHOLE_COUNT = re.compile(r" *(?:[1-9]\d{0,2},\d{3}(?:\.0+)?|\d{1,3},0+) *")
_VALUE_AND_YEAR = re.compile(r" *-?(?:\d{2,}|0),(?:19|20)\d\d *")


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def holds_notes(name: str, is_number_by_row: Iterable[bool]) -> bool:
    """In a further column of figures, a split number shows by itself: its row has a cell too many."""
    return bool(_NOTES.search(name)) or not all(is_number_by_row)


def may_be_one_number(value: str, note: str) -> bool:
    joined = f"{value},{note}"
    return bool(_WHOLE_NUMBER.fullmatch(joined)) and not _VALUE_AND_YEAR.fullmatch(joined)


def split_number(row: str, notes_position: int) -> str | None:
    """The number that may have been split, so that a figure was pushed into the notes."""
    cells = _CELL_AS_WRITTEN.findall(row.rstrip(","))[: notes_position + 1]
    if not 0 < notes_position < len(cells) or not is_number(cells[-1].strip()):
        return None
    if may_be_one_number(*cells[-2:]):
        return ",".join(cells[-2:]).strip()
    return next((pair.strip() for pair in map(",".join, pairwise(cells)) if _WHOLE_COUNT.fullmatch(pair)), None)


def ambiguity(number: str) -> str:
    return (
        f"{number} may be one number, but its comma also separates the columns, so that a figure lands among the "
        "notes; write numbers without a comma and notes with a word in them, or separate columns by semicolons"
    )
