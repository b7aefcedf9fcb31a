"""Tell an HTML page that gepoc wrote, and that nobody has changed, from any other."""

import hashlib
from pathlib import Path

_SEAL = b"\n<!-- gepoc sha256 "


def sealed(page: bytes) -> bytes:
    return _with_seal(page.replace(b"\r\n", b"\n"))  # mixed line ends would not survive Git


def _with_seal(page: bytes) -> bytes:
    return page + _SEAL + hashlib.sha256(page).hexdigest().encode() + b" -->\n"


def is_own_page(path: Path, signature: bytes | None = None) -> bool:
    """Pages of the first release have no seal, and are known by `signature`."""
    content = path.read_bytes() if path.is_file() else b""
    forms = [content, content.replace(b"\r\n", b"\n")]  # Git may have changed the line ends
    if _SEAL in content:
        return any(form == _with_seal(form.rpartition(_SEAL)[0]) for form in forms)
    return signature is not None and any(signature in form for form in forms)
