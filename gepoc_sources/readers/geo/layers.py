"""The features of a GeoJSON file, a TopoJSON file or a shapefile."""

import io
import json
import re
import warnings
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from gepoc_sources.readers.documents import Document
from gepoc_sources.readers.problems import WHOLE_FILE, refusal
from gepoc_sources.readers.text import to_utf8

ENCODING_ADVICE = "name the true encoding, such as 1252 or 850, in a .cpg file beside the .shp file"

_ENCODING_FILES = (".cpg", ".cst")
_SHAPEFILE_MAGIC = b"\x00\x00\x27\x0a"
_GEOGRAPHIC_JSON = re.compile(rb'\s*\{.*"(FeatureCollection|features|Topology|arcs)"', re.DOTALL)


def has_codes(document: Document, columns: Sequence[str], pattern: str) -> bool:
    """Whether one of the columns holds a code of that form. JSON is not parsed, so a cut file is still known."""
    if is_shapefile(document):
        attributes = _read_shapefile(document, read_geometry=False, max_features=100)
        return any(
            attributes[name].map(code_text).str.fullmatch(pattern).any() for name in columns if name in attributes
        )
    if not _GEOGRAPHIC_JSON.match(to_utf8(document.head)):
        return False
    member = rf'"({"|".join(columns)})"\s*:\s*"?({pattern})(\.0)?["\s,}}]'
    return bool(re.search(member.encode(), to_utf8(document.read()), re.IGNORECASE))


def code_text(value: object) -> str:
    """A code may be stored as text or as a number."""
    return str(value).strip().removesuffix(".0")


def read_layer(document: Document) -> Any:
    """A GeoDataFrame with its column names in lower case. Its `crs` is None unless the file declares one."""
    return _read_shapefile(document) if is_shapefile(document) else _read_json(document)


def is_shapefile(document: Document) -> bool:
    return document.name.lower().endswith(".shp") and document.head.startswith(_SHAPEFILE_MAGIC)


def _read_shapefile(document: Document, **options: Any) -> Any:
    if missing := sorted({".dbf", ".shx"} - set(document.sidecars)):
        raise refusal(document.name, WHOLE_FILE, f"the shapefile lacks its {' and '.join(missing)} file")
    parts = {suffix: part.read() for suffix, part in {".shp": document, **document.sidecars}.items()}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for suffix, content in _with_encoding(parts).items():
            archive.writestr(f"layer{suffix}", content)
    try:
        return _read(packed.getvalue(), **options)
    except UnicodeDecodeError as error:
        raise refusal(
            document.name, WHOLE_FILE, f"its text is not in the stated encoding; {ENCODING_ADVICE}"
        ) from error


def _with_encoding(parts: dict[str, bytes]) -> dict[str, bytes]:
    """GDAL knows only the .cpg file. Without one it goes by the table's header, or else takes Latin-1."""
    stated = next((parts[suffix] for suffix in _ENCODING_FILES if parts.get(suffix, b"").strip()), b"")
    table = parts[".dbf"]
    records = table[int.from_bytes(table[8:10], "little") :]
    with suppress(UnicodeDecodeError):
        records.decode()
        stated = b"UTF-8"  # no other encoding's umlauts pass as UTF-8, whatever a side file says
    others = {suffix: content for suffix, content in parts.items() if suffix not in _ENCODING_FILES}
    return others | ({".cpg": to_utf8(stated).strip()} if stated else {})


def _read_json(document: Document) -> Any:
    try:
        members = json.loads(to_utf8(document.read()))
    except json.JSONDecodeError as error:
        cause = f"is truncated or damaged ({error.msg}); download it again"
        raise refusal(document.name, f"line {error.lineno}, column {error.colno}", cause) from error
    declared = members.get("crs")
    if declared and str(declared.get("type")).lower() not in ("name", "epsg"):  # GDAL would follow a link
        raise refusal(document.name, "crs", "the projection must be given by its name, such as EPSG:31287")
    if objects := members.get("objects"):  # of several layers the finest, wherever it stands
        members["objects"] = {"layer": max(objects.values(), key=lambda layer: len(layer.get("geometries", ())))}
    # GDAL looks for the type only in the first few thousand bytes.
    layer = _read(json.dumps({"type": "Topology" if objects else "FeatureCollection"} | members).encode())
    if not declared:
        return layer.set_crs(None, allow_override=True)
    name = declared.get("properties", {}).get("name")
    return layer.set_crs(name, allow_override=True) if name else layer


def _read(content: bytes, **options: Any) -> Any:
    import pyogrio

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # about open rings and winding, which are put right
        layer = pyogrio.read_dataframe(content, force_2d=True, on_invalid="fix", **options)
    return layer.rename(columns=str.lower)
