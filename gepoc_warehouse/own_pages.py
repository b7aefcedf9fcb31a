"""Tell an HTML page that gepoc wrote, and that nobody has changed, from any other."""

import hashlib
from pathlib import Path

_SEAL = b"\n<!-- gepoc sha256 "


def sealed(page: bytes) -> bytes:
    return page + _SEAL + hashlib.sha256(page).hexdigest().encode() + b" -->\n"


def is_own_page(path: Path, signature: bytes | None = None) -> bool:
    """Pages of the first release have no seal, and are known by `signature`."""
    content = path.read_bytes() if path.is_file() else b""
    page, seal, _ = content.rpartition(_SEAL)
    return content == sealed(page) if seal else signature is not None and signature in content
