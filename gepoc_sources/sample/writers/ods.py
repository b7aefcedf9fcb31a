"""A minimal OpenDocument spreadsheet writer."""

import zipfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

Cell = str | int | float

MEDIA_TYPE = "application/vnd.oasis.opendocument.spreadsheet"
_NAMESPACE = "urn:oasis:names:tc:opendocument:xmlns"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
_MANIFEST = (
    f'{_DECLARATION}<manifest:manifest xmlns:manifest="{_NAMESPACE}:manifest:1.0" manifest:version="1.2">'
    f'<manifest:file-entry manifest:full-path="/" manifest:media-type="{MEDIA_TYPE}"/>'
    '<manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml"/>'
    "</manifest:manifest>"
)
_CONTENT_START = (
    f'{_DECLARATION}<office:document-content xmlns:office="{_NAMESPACE}:office:1.0" '
    f'xmlns:table="{_NAMESPACE}:table:1.0" xmlns:text="{_NAMESPACE}:text:1.0" office:version="1.2">'
    "<office:body><office:spreadsheet>"
)
_CONTENT_END = "</office:spreadsheet></office:body></office:document-content>"


class _CellXml(dict[Cell, str]):
    """Most cells repeat a small count, so each value is rendered once."""

    def __missing__(self, cell: Cell) -> str:
        if cell == "":
            xml = "<table:table-cell/>"
        elif isinstance(cell, str):
            text = f"<text:p>{escape(cell)}</text:p>"
            xml = f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
        else:
            xml = f'<table:table-cell office:value-type="float" office:value="{cell}"/>'
        self[cell] = xml
        return xml


def write_ods(path: Path, sheets: Mapping[str, Sequence[Sequence[Cell]]]) -> None:
    cell_xml = _CellXml()
    tables = "".join(_table(name, rows, cell_xml) for name, rows in sheets.items())
    members = (
        ("mimetype", MEDIA_TYPE, zipfile.ZIP_STORED),  # the standard wants it first and uncompressed
        ("META-INF/manifest.xml", _MANIFEST, zipfile.ZIP_DEFLATED),
        ("content.xml", _CONTENT_START + tables + _CONTENT_END, zipfile.ZIP_DEFLATED),
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(path, "w") as archive:
        for name, text, compression in members:
            # A ZipInfo carries a fixed date, where a plain name would be stamped with the clock.
            archive.writestr(zipfile.ZipInfo(name), text, compression, compresslevel=1)


def _table(name: str, rows: Sequence[Sequence[Cell]], cell_xml: _CellXml) -> str:
    columns = f'<table:table-column table:number-columns-repeated="{max(map(len, rows))}"/>'
    body = "".join(_row(row or [""], cell_xml) for row in rows)
    return f"<table:table table:name={quoteattr(name)}>{columns}{body}</table:table>"


def _row(cells: Iterable[Cell], cell_xml: _CellXml) -> str:
    return f"<table:table-row>{''.join(map(cell_xml.__getitem__, cells))}</table:table-row>"
