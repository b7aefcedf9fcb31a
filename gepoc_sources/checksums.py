"""Checksums of files. They stand apart from the readers, which are slow to import."""

import hashlib
from pathlib import Path


def sha256_of(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def sha256_of_text(path: Path, line_end: bytes = b"\n") -> str:
    """The same whichever line ends Git gave the file."""
    digest = hashlib.sha256()
    with path.open("rb") as stream:
        while lines := stream.readlines(1 << 20):
            digest.update(b"".join(lines).replace(b"\r\n", b"\n").replace(b"\n", line_end))
    return digest.hexdigest()
