"""A file's content, with gzip and zip packing taken off."""

import gzip
import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import PurePosixPath
from typing import IO, cast

from python_calamine import CalamineWorkbook

from python_udfs.readers.files import RawFile, is_litter
from python_udfs.readers.problems import WHOLE_FILE, refusal

MAX_UNPACKED_BYTES = 1 << 30
MAX_PACKING_DEPTH = 3
HEAD_BYTES = 1 << 16

_GZIP_MAGIC = b"\x1f\x8b"
_ZIP_MAGIC = b"PK\x03\x04"
_WORKBOOK_PARTS = {"content.xml", "xl/workbook.xml"}
_SHAPEFILE_SIDECARS = (".dbf", ".shx", ".prj", ".cpg")


@dataclass
class Document:
    file: RawFile
    name: str  # the file's, followed by the member's inside a zip archive
    open_stream: Callable[[], IO[bytes]]
    is_workbook: bool = False
    damage: str | None = None  # why it could not be unpacked
    gdal_path: str | None = None  # where GDAL can read it in place
    sidecars: dict[str, "Document"] = field(default_factory=dict)  # of a shapefile, by suffix

    @cached_property
    def head(self) -> bytes:
        with self._unpacking(), self.open_stream() as stream:
            return stream.read(HEAD_BYTES)

    def read(self) -> bytes:
        with self._unpacking(), self.open_stream() as stream:
            content = stream.read(MAX_UNPACKED_BYTES + 1)
        if len(content) > MAX_UNPACKED_BYTES:
            raise refusal(self.name, WHOLE_FILE, f"holds more than the limit of {MAX_UNPACKED_BYTES:,} bytes")
        return content

    @cached_property
    def workbook(self) -> CalamineWorkbook:
        return CalamineWorkbook.from_filelike(io.BytesIO(self.read()))

    def release(self) -> None:
        """Free the parsed workbook, which is far larger than its file."""
        vars(self).pop("workbook", None)

    @contextmanager
    def _unpacking(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # gzip, zlib and zipfile share no base class
            cause = f"is truncated or damaged ({error}); download it again"
            raise refusal(self.name, WHOLE_FILE, cause) from error


def documents_in(file: RawFile) -> list[Document]:
    document = Document(file, file.name, lambda: file.path.open("rb"), gdal_path=str(file.path.absolute()))
    return _unpack(document, MAX_PACKING_DEPTH)


def with_sidecars(documents: list[Document]) -> list[Document]:
    """The files of a shapefile become one document."""
    shapefiles = {document.name[:-4]: document for document in documents if document.name.lower().endswith(".shp")}
    kept = []
    for document in documents:
        stem, suffix = document.name[:-4], document.name[-4:].lower()
        if stem in shapefiles and suffix in _SHAPEFILE_SIDECARS:
            shapefiles[stem].sidecars[suffix] = document
        else:
            kept.append(document)
    return kept


def _unpack(document: Document, depth_left: int) -> list[Document]:
    try:
        inner = _inner_documents(document) if depth_left else []
    except Exception as error:  # whether that is a problem depends on what the file is meant to be
        reason = error.__cause__ or error
        return [Document(document.file, document.name, io.BytesIO, damage=str(reason))]
    return [leaf for member in inner for leaf in _unpack(member, depth_left - 1)] or [document]


def _inner_documents(document: Document) -> list[Document]:
    if document.head.startswith(_GZIP_MAGIC):
        return [Document(document.file, document.name, partial(_open_gzip, document))]
    if not document.head.startswith(_ZIP_MAGIC):
        return []
    with document.open_stream() as stream, zipfile.ZipFile(stream) as archive:
        members = archive.namelist()
    if _WORKBOOK_PARTS.intersection(members):
        document.is_workbook = True
        return []
    return [
        _member(document, member)
        for member in sorted(set(members))
        if not member.endswith("/") and not any(map(is_litter, PurePosixPath(member).parts))
    ]


def _open_gzip(packed: Document) -> IO[bytes]:
    return cast(IO[bytes], gzip.GzipFile(fileobj=io.BytesIO(packed.read())))


def _member(archive: Document, member: str) -> Document:
    """An archive on disk is never loaded whole: it may hold a raster of the world."""
    is_on_disk = archive.gdal_path == str(archive.file.path.absolute())

    def open_member() -> IO[bytes]:
        with zipfile.ZipFile(archive.file.path if is_on_disk else io.BytesIO(archive.read())) as opened:
            return opened.open(member)  # keeps the file open until it is closed itself

    gdal_path = f"/vsizip/{{{archive.gdal_path}}}/{member}" if is_on_disk else None
    return Document(archive.file, f"{archive.name}/{member}", open_member, gdal_path=gdal_path)
