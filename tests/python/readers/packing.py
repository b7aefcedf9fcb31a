"""Archives and workbooks, made in memory."""

import io
import zipfile
from xml.sax.saxutils import escape

from gepoc_sources.readers.sheets import column_letters

SCHEMAS = "http://schemas.openxmlformats.org"


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def as_xlsx(sheets):
    def cell(value, place):
        if isinstance(value, str):
            return f'<c r="{place}" t="inlineStr"><is><t>{escape(value)}</t></is></c>' if value else f'<c r="{place}"/>'
        return f'<c r="{place}"><v>{value}</v></c>'

    def row(number, cells):
        written = (cell(value, f"{column_letters(column)}{number}") for column, value in enumerate(cells))
        return f'<row r="{number}">{"".join(written)}</row>'

    def relationships(targets):
        items = "".join(
            f'<Relationship Id="r{number}" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" '
            f'Target="{target}"/>'
            for number, (kind, target) in enumerate(targets)
        )
        return f"<Relationships>{items}</Relationships>"

    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        listed = "".join(f'<sheet name="{name}" r:id="r{number}"/>' for number, name in enumerate(sheets))
        namespace = f'xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"'
        archive.writestr("xl/workbook.xml", f"<workbook {namespace}><sheets>{listed}</sheets></workbook>")
        archive.writestr("_rels/.rels", relationships([("officeDocument", "xl/workbook.xml")]))
        parts = [("worksheet", f"worksheets/{name}.xml") for name in sheets]
        archive.writestr("xl/_rels/workbook.xml.rels", relationships(parts))
        for name, rows in sheets.items():
            data = "".join(row(number, cells) for number, cells in enumerate(rows, start=1))
            archive.writestr(f"xl/worksheets/{name}.xml", f"<worksheet><sheetData>{data}</sheetData></worksheet>")
    return buffer.getvalue()
