"""A file's content, with its packing taken off."""

import io
import zipfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property, partial
from importlib import import_module
from itertools import zip_longest
from pathlib import PurePosixPath
from typing import IO, Any, cast

from python_calamine import CalamineWorkbook

from gepoc_sources.readers import limits
from gepoc_sources.readers.files import RawFile, is_litter
from gepoc_sources.readers.limits import Allowance, LimitError
from gepoc_sources.readers.problems import WHOLE_FILE, RawDataError, refusal
from gepoc_sources.readers.workbook_size import parts_of_modest_size
from gepoc_sources.readers.workbooks import as_csv, open_workbook, own_sheets

HEAD_BYTES = 1 << 16

_CHUNK_BYTES = 1 << 24
_MODULES_BY_MAGIC = {b"\x1f\x8b": "gzip", b"\xfd7zXZ\0": "lzma"} | {b"BZh%d" % size: "bz2" for size in range(1, 10)}
_UNREAD_PACKINGS: dict[str, tuple[int, bytes | tuple[bytes, ...]]] = {
    "zstd": (0, b"\x28\xb5\x2f\xfd"),
    "lz4": (0, b"\x04\x22\x4d\x18"),
    "7z": (0, b"7z\xbc\xaf\x27\x1c"),
    "rar": (0, b"Rar!\x1a\x07"),
    "tar": (257, (b"ustar\0", b"ustar  \0")),
}
_ZIP_MAGIC = b"PK\x03\x04"
_WORKBOOK_PARTS = {"content.xml", "xl/workbook.xml"}
_CONTENTS_SHEET = "Tabellenverzeichnis"
_SHAPEFILE_SIDECARS = (".dbf", ".shx", ".prj", ".cpg", ".cst")


@dataclass
class Document:
    file: RawFile
    name: str  # the file's, followed by the member's inside a zip archive
    open_stream: Callable[[], IO[bytes]]
    allowance: Allowance  # shared by all documents of the file
    size: int = 0  # unknown for a compressed stream
    is_workbook: bool = False
    sheet_of: "Document | None" = None
    sheet_name: str = ""
    fault: str | None = None  # why it could not be opened
    gdal_path: str | None = None  # where GDAL can read it in place
    sidecars: dict[str, "Document"] = field(default_factory=dict)  # of a shapefile, by suffix

    @cached_property
    def head(self) -> bytes:
        with self._unpacking(), self.open_stream() as stream:
            return stream.read(HEAD_BYTES)

    def require_within_limit(self) -> None:
        for name, size in ((self.file.name, self.file.size), (self.name, self.size)):
            if size > limits.byte_limit(name):
                raise LimitError(name, f"holds {size:,} bytes", limits.byte_limit(name))

    def read(self) -> bytes:
        chunks, size = [], 0
        self._charge(self.size)
        with self._unpacking(), self.open_stream() as stream:
            while chunk := stream.read(max(_CHUNK_BYTES, self.size - size)):
                chunks.append(chunk)
                size += len(chunk)
                self._charge(size)
        return b"".join(chunks)

    def _charge(self, size: int) -> None:
        self.allowance.charge(self.name, size)
        if size > limits.MAX_FILE_BYTES:
            raise LimitError(self.name, f"holds {size:,} bytes or more", limits.MAX_FILE_BYTES)

    @cached_property
    def workbook(self) -> CalamineWorkbook:
        content = self.read()
        with self._unpacking():
            parts = parts_of_modest_size(self.name, content)
        return open_workbook(content, parts)

    def sheets(self) -> list["Document"]:
        """A workbook's filled sheets as text documents. If there are several, they are named like an archive's."""
        texts = {name: as_csv(self.workbook, name) for name in own_sheets(self.workbook) if name != _CONTENTS_SHEET}
        texts = {name: text for name, text in texts.items() if text.strip(b';"\n')}
        names = [f"{self.name}/{name}" for name in texts] if len(texts) != 1 else [self.name]
        return [
            Document(
                self.file, name, partial(io.BytesIO, text), self.allowance, len(text), sheet_of=self, sheet_name=sheet
            )
            for name, (sheet, text) in zip(names, texts.items(), strict=True)
        ]

    def typed_rows(self) -> list[list[Any]]:
        """A sheet's cells as the spreadsheet holds them: as text, numbers or dates. A text file has none."""
        if self.sheet_of is None:
            return []
        try:
            return self.sheet_of.workbook.get_sheet_by_name(self.sheet_name).to_python(skip_empty_area=False)
        finally:
            self.sheet_of.release()

    def release(self) -> None:
        """Free the parsed workbook, which is far larger than its file."""
        vars(self).pop("workbook", None)

    @contextmanager
    def _unpacking(self) -> Iterator[None]:
        try:
            yield
        except RawDataError:
            raise
        except Exception as error:  # the unpacking libraries share no base class
            raise refusal(self.name, WHOLE_FILE, fault_of(error)) from error


def fault_of(error: BaseException) -> str:
    if isinstance(error, RawDataError):
        problem = error.problems[0]
        return problem.cause if problem.place == WHOLE_FILE else f"{problem.place} {problem.cause}"
    return f"is truncated or damaged ({error}); download it again"


def documents_in(file: RawFile) -> list[Document]:
    opener = partial(_open_file, file)
    document = Document(file, file.name, opener, Allowance(file.name), file.size, gdal_path=str(file.path.absolute()))
    try:
        return _unpack(document, limits.MAX_PACKING_DEPTH)
    except LimitError as error:
        return [_faulty(document, error)]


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


def opened_ahead(documents: list[Document]) -> Iterator[Document]:
    """While the caller reads one, another core parses the next workbook. A fault shows when the caller opens it."""
    with ThreadPoolExecutor(1) as pool:
        for document, following in zip_longest(documents, documents[1:]):
            opening = [pool.submit(getattr, following, "workbook")] if following and following.is_workbook else []
            yield document
            wait(opening)


def _unpack(document: Document, depth_left: int) -> list[Document]:
    try:
        inner = _inner_documents(document)
    except LimitError:
        raise
    except Exception as error:
        return [_faulty(document, error)]
    if inner and not depth_left:
        raise LimitError(document.name, "has too many layers of packing", limits.MAX_PACKING_DEPTH)
    return [leaf for member in inner for leaf in _unpack(member, depth_left - 1)] or [document]


def _faulty(document: Document, error: Exception) -> Document:
    """Whether the fault is a problem depends on what the file is meant to be."""
    return Document(document.file, document.name, io.BytesIO, document.allowance, fault=fault_of(error))


def _inner_documents(document: Document) -> list[Document]:
    for packing, (offset, magic) in _UNREAD_PACKINGS.items():
        if document.head.startswith(magic, offset):
            raise refusal(document.name, WHOLE_FILE, f"is packed with {packing}, which gepoc cannot open; unpack it")
    module = next((name for magic, name in _MODULES_BY_MAGIC.items() if document.head.startswith(magic)), None)
    if not (module or document.head.startswith(_ZIP_MAGIC)):
        return []
    document.require_within_limit()
    if module:
        return [Document(document.file, document.name, partial(_decompress, module, document), document.allowance)]
    # An archive on disk is never loaded whole: it may hold a raster of the world.
    content = None if document.gdal_path == str(document.file.path.absolute()) else document.read()
    with _open_zip(document, content) as archive:
        sizes = {member.filename: member.file_size for member in archive.infolist()}
    if _WORKBOOK_PARTS.intersection(sizes):
        document.is_workbook = True
        return []
    return [
        _member(document, content, member, size)
        for member, size in sorted(sizes.items())
        if not member.endswith("/") and not any(map(is_litter, PurePosixPath(member).parts))
    ]


def _open_file(file: RawFile) -> IO[bytes]:
    return file.path.open("rb")


def _decompress(module: str, packed: Document) -> IO[bytes]:
    try:
        return cast(IO[bytes], import_module(module).open(io.BytesIO(packed.read())))
    except ImportError:
        raise refusal(
            packed.name, WHOLE_FILE, f"needs the module {module}, which this Python lacks; unpack it"
        ) from None


def _open_zip(archive: Document, content: bytes | None) -> zipfile.ZipFile:
    return zipfile.ZipFile(archive.file.path if content is None else io.BytesIO(content))


def _member(archive: Document, content: bytes | None, member: str, size: int) -> Document:
    def open_member() -> IO[bytes]:
        with _open_zip(archive, content) as opened:
            return opened.open(member)  # keeps the file open until it is closed itself

    name = f"{archive.name}/{member}"
    gdal_path = f"/vsizip/{{{archive.gdal_path}}}/{member}" if content is None else None
    is_read_in_place = gdal_path and limits.is_raster_name(member)
    archive.allowance.charge(name, 0 if is_read_in_place else size)
    return Document(archive.file, name, open_member, archive.allowance, size, gdal_path=gdal_path)
