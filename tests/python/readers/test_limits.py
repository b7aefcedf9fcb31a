import gzip
import struct

import numpy as np
import pytest
from packing import as_xlsx, unzipped, zipped

from gepoc_sources.readers import limits
from gepoc_sources.readers.files import take_inventory
from gepoc_sources.readers.folder import survey_inventory

TEXT = "OGD_bevstandjbab2002_BevStand_2020.csv"
BOOK = "Wien_Zeitreihenindikatoren_1961_2021.ods"
HEADER = b"C-A10-0;C-C11-0;C-GRGEMAKT-0;C-GALTEJ112-0;F-ISIS-1\n"
FILLED = '<table:table-cell {} office:value-type="float" office:value="1"/>'
EMPTY = "<table:table-cell {}/>"


@pytest.fixture
def refusal(tmp_path):
    def read(name, content=None):
        if content is not None:
            (tmp_path / name).write_bytes(content)
        return "\n".join(str(p) for p in survey_inventory(take_inventory(tmp_path)).problems if name in p.file)

    return read


def ods(*rows, sheets=1):
    table = f'<table:table table:name="1">{"".join(rows)}</table:table>'
    content = f"<office:document-content>{table * sheets}</office:document-content>"
    manifest = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "META-INF/manifest.xml": "<manifest/>"}
    return zipped(manifest | {"content.xml": content})


def row(repeats, *cells):
    written = "".join(cell.format(f'table:number-columns-repeated="{count}"') for cell, count in cells)
    return f'<table:table-row table:number-rows-repeated="{repeats}">{written}</table:table-row>'


def declaring(size, archive):
    """The archive, with its last member claiming to unpack to that size."""
    at = archive.rindex(b"PK\x01\x02") + 24
    return archive[:at] + struct.pack("<I", size) + archive[at + 4 :]


def test_a_large_file_is_refused_unread_and_a_foreign_one_ignored(refusal, tmp_path):
    for name, start in ((TEXT, HEADER), ("holiday.mp4", b"")):
        with (tmp_path / name).open("wb") as sparse:
            sparse.write(start)
            sparse.truncate(limits.MAX_FILE_BYTES + 1)
    assert "over the limit of 1,073,741,824" in refusal(TEXT)
    assert refusal("holiday.mp4") == ""


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        lambda content: zipped({"a.csv": content}),
        lambda content: zipped({"a.csv.gz": gzip.compress(content)}),
        lambda content: gzip.compress(zipped({"a.zip": zipped({"a.csv": content})})),
    ],
)
def test_unpacked_size(refusal, monkeypatch, pack):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 100_000)
    assert "over the limit of 100,000" in refusal("download", pack(HEADER + b"\n" * 200_000))


def test_a_declared_size_is_refused_before_unpacking(refusal):
    assert "holds 2,147,483,648 bytes" in refusal(TEXT, declaring(1 << 31, zipped({TEXT: HEADER})))
    assert "workbook unpacks to" in refusal(BOOK, declaring(1 << 29, ods()))


def test_members_add_up_at_every_depth(refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ARCHIVE_BYTES", 100_000)
    inner = zipped({"a.csv": b"\n" * 30_000})
    assert "over the limit of 100,000" in refusal(TEXT, zipped({f"{n}.zip": inner for n in range(4)}))


def test_number_of_members_and_depth(refusal):
    assert "too many files" in refusal(TEXT, zipped(dict.fromkeys(map(str, range(2001)), b"")))
    assert "too many layers" in refusal(TEXT, gzip.compress(gzip.compress(gzip.compress(gzip.compress(HEADER)))))


@pytest.mark.parametrize(
    ("rows", "sheets", "cause"),
    [
        ([row(1_000_000, (FILLED, 16_000))], 1, "sheet 1 spans 1,000,000 rows by 16,000 columns"),
        ([row(1, (FILLED, 1)), row(999_998, (EMPTY, 1)), row(1, (EMPTY, 9_999), (FILLED, 1))], 1, "10,000,000,000"),
        ([row(1, (FILLED, 4_000_000_000))], 1, "4,000,000,000 columns"),
        ([row(2000, (FILLED, 2000))], 6, "its sheets span 24,000,000 cells"),
        (['<text:s text:c="4000000000"/>'], 1, "workbook unpacks to"),
    ],
)
def test_repeats_in_ods(refusal, rows, sheets, cause):
    assert cause in refusal(BOOK, ods(*rows, sheets=sheets))


def test_the_empty_padding_of_spreadsheet_programs_is_no_size(refusal):
    padded = ods(row(1, (FILLED, 1), (EMPTY, 16_383)), row(1_048_575, (EMPTY, 16_384)))
    assert "does not fit it" in refusal(BOOK, padded)


def test_a_stray_cell_in_xlsx(refusal):
    parts = unzipped(as_xlsx({"1": [[1], [2]]}))
    parts["xl/worksheets/1.xml"] = parts["xl/worksheets/1.xml"].replace(b"A2", b"XFD1048576")
    assert "1,048,576 rows by 16,384 columns" in refusal(BOOK, zipped(parts))


def test_cells_of_a_raster(refusal, tmp_path):
    rasterio = pytest.importorskip("rasterio")
    layout = {"width": 30_000, "height": 10_000, "count": 1, "dtype": np.uint8, "tiled": True, "sparse_ok": True}
    place = {"crs": "EPSG:4326", "transform": rasterio.Affine(0.0002, 0, 10, 0, -0.0002, 49)}
    rasterio.open(tmp_path / "fine.tif", "w", driver="GTiff", **layout, **place).close()
    assert "300,000,000 cells around Austria" in refusal("fine.tif")
