"""Open a spreadsheet, and give its sheets as text, so that a table reads alike in either form."""

import csv
import io
import re
import zipfile
from datetime import date

from python_calamine import CalamineWorkbook

_LINK_SHEET = re.compile(r"'?\w+:/.*#")
_XLSX_ERROR = re.compile(rb"""(\st\s*=\s*["'])e(["'])""")
_ODS_ERROR = re.compile(rb"""<table:table-cell\s[^>]*value-type=["']error["'][^>]*?(/?>)""")
_ODS_REPEATS = re.compile(rb"""\stable:number-columns-repeated=["']\d+["']""")


def open_workbook(content: bytes, parts: dict[str, bytes]) -> CalamineWorkbook:
    """The parser reads an error such as #DIV/0! as empty or as 0, so such cells are made text first."""
    mended = {name: _errors_as_text(name, xml) for name, xml in parts.items()}
    if mended == parts:
        return CalamineWorkbook.from_filelike(io.BytesIO(content))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, xml in mended.items():
            archive.writestr(name, xml)
    return CalamineWorkbook.from_filelike(io.BytesIO(packed.getvalue()))


def _errors_as_text(name: str, xml: bytes) -> bytes:
    def ods_cell(tag: re.Match[bytes]) -> bytes:
        repeats = b"".join(_ODS_REPEATS.findall(tag[0]))
        return b'<table:table-cell office:value-type="string" office:string-value="#ERROR"' + repeats + tag[1]

    if name == "content.xml":
        return _ODS_ERROR.sub(ods_cell, xml) if b'"error"' in xml or b"'error'" in xml else xml
    return _XLSX_ERROR.sub(rb"\1str\2", xml) if b"sheetData" in xml else xml


def own_sheets(workbook: CalamineWorkbook) -> list[str]:
    """Without the stale copies that links to other workbooks leave behind."""
    return [name for name in workbook.sheet_names if not _LINK_SHEET.match(name)]


def as_csv(workbook: CalamineWorkbook, sheet: str) -> bytes:
    """Each row is one line, so that a line's number in a message is the row's."""
    text = io.StringIO()
    rows = workbook.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
    csv.writer(text, delimiter=";", lineterminator="\n").writerows(map(cell_text, row) for row in rows)
    return text.getvalue().encode()


def cell_text(cell: object) -> str:
    if isinstance(cell, float):
        # The last zero keeps 1.329 from looking like thousands.
        return str(int(cell)) if cell.is_integer() else re.sub(r"(\.\d{3})$", r"\g<1>0", f"{cell:.15g}")
    return f"{cell:%Y-%m-%d}" if isinstance(cell, date) else " ".join(str(cell).split())
